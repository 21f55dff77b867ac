using Overton.Measures;
using Overton.Model;
using Overton.Settings;
using Overton.Studies.NetworkFiles;
using Overton.Studies.Scenarios;
using Overton.Studies.Statistics;
using Overton.Studies.Syntax;

namespace Overton.Studies;

/// <summary>
/// A checked description of a study: a model, the keys to sweep, the arms to compare and the number of replicates.
/// </summary>
public sealed record Scenario
{
    internal const int MaxCells = 1_000_000;
    internal const int MaxCellArms = 2_000_000;
    internal const int MaxArms = 64;
    internal const int MaxReplicates = 10_000_000;
    internal const long MaxRuns = 100_000_000;
    internal const int MaxFileMegabytes = 4;
    internal const string Untitled = "Untitled study";

    internal Scenario() { }

    /// <summary>The report's title.</summary>
    public string Name { get; internal init; } = Untitled;

    /// <summary>With a replicate's number, this fixes every random draw.</summary>
    public long Seed { get; internal init; } = 1;

    /// <summary>The number of runs of each cell and arm.</summary>
    public int Replicates { get; internal init; } = 1;

    /// <summary>The model before any swept value is applied.</summary>
    public ModelSettings Model { get; internal init; } = new();

    /// <summary>The consecutive replicates that have the same threads, and so can share a batch.</summary>
    internal int SharedThreads { get; init; } = 1;

    internal Units Units => new(Replicates, SharedThreads);

    /// <summary>The independent units of the study. The last may be part-filled.</summary>
    internal int Blocks => BlockOf(Replicates);

    /// <summary>The switches that were set alone, and so stay put when <c>rules</c> is swept.</summary>
    internal IReadOnlyList<string> PinnedSwitches { get; init; } = [];

    internal IReadOnlyList<Axis> Axes { get; init; } = [];

    /// <summary>The baseline comes first.</summary>
    internal IReadOnlyList<Arm> Arms { get; init; } = [new(Arm.Baseline, [])];

    /// <summary>If set, every run's attitudes are stored at this interval.</summary>
    internal ModelTime? Trajectories { get; init; }

    /// <summary>If set, every run's measures are stored at this interval.</summary>
    internal ModelTime? Series { get; init; }

    /// <summary>Which of those two keys a stored study rounds to whole posts before it takes multiples.</summary>
    internal IReadOnlyList<string> RoundedFirst { get; init; } = [];

    /// <summary>What verdicts follow. Changing it computes no runs.</summary>
    internal Quantity JudgedBy { get; init; } = Quantity.Runaway;

    /// <summary>At most one of each kind.</summary>
    internal IReadOnlyList<Question> Questions { get; init; } = [];

    internal SampleDesign? Sample => Asked<SampleDesign>();

    internal ThresholdQuestion? Threshold => Asked<ThresholdQuestion>();

    internal SearchQuestion? Search => Asked<SearchQuestion>();

    internal SensitivityQuestion Sensitivity => Asked<SensitivityQuestion>() ?? new(JudgedBy, 0);

    /// <summary>What had to be assumed to read its file, if anything.</summary>
    internal string? Assumption { get; init; }

    /// <summary>It was read from a manifest, and so is not in its author's words.</summary>
    internal bool IsStored { get; init; }

    internal IEnumerable<FileNetwork> NetworkFiles => ValuesOf("network").OfType<FileNetwork>();

    /// <summary>Null if there is none, or if it is swept.</summary>
    internal PeopleFile? PeopleFile => Model.Roster as PeopleFile;

    /// <summary>Each one that a cell has, once.</summary>
    internal IEnumerable<PeopleFile> PeopleFiles =>
        Axes.SelectMany(axis => axis.ValuesOf(PeopleReader.Key))
            .Append(PeopleFile)
            .OfType<PeopleFile>()
            .DistinctBy(Identify);

    /// <summary>Whether cells can differ in their number of people, and so in the posts that make a year.</summary>
    internal bool VariesAgents => Sweeps("agents") || (Sweeps("network") && NetworkFiles.Any());

    /// <summary>Whether an arm can move the window or plant people, and so change what some measures count.</summary>
    internal bool MayRedefine =>
        Arms.Any(arm =>
            arm.Policy is not null
            || arm.Interventions.Any(each => each.Kind is InterventionKind.SetWindow or InterventionKind.PlantVoices)
        );

    internal bool LacksPolicyCode => Arms.Any(arm => arm.Policy?.Decide == Arm.MissingCode);

    internal IEnumerable<SweptKey> SweptKeys => Axes.SelectMany(axis => axis.Keys);

    /// <summary>Reads a scenario file.</summary>
    /// <exception cref="InputException">The file cannot be read, or has mistakes.</exception>
    public static Scenario Load(string path) => ScenarioSource.FromFile(path).Read();

    /// <summary>Reads the text of a scenario file. Files that it names are relative to the current folder.</summary>
    /// <exception cref="InputException">The text has mistakes.</exception>
    public static Scenario Parse(string toml) => ScenarioSource.FromText(toml, "scenario").Read();

    /// <summary>Adds an arm that follows a policy. It is paired with the baseline like any other.</summary>
    /// <param name="arm">A name that no other arm has.</param>
    /// <param name="policy">The rule.</param>
    /// <param name="version">
    /// Change this whenever the rule's code changes: it is all that keeps old and new runs from being mixed.
    /// </param>
    /// <exception cref="InputException">
    /// The name is taken or is not one line of text, or the study would be too large.
    /// </exception>
    public Scenario WithPolicy(string arm, Policy policy, string version)
    {
        ArgumentNullException.ThrowIfNull(policy);
        var values = new ValueReader(new Problems());
        var table = ScenarioWriter.PolicyTable(new Arm(arm ?? "", [], policy, version ?? ""), value => value);
        var added = this with { Arms = new ArmReader(values, new Places()).WithPolicies(Arms, table) };
        values.Problems.ThrowIfAny();
        return ScenarioChecks.Checked(added with { Arms = [.. Arms, added.Arms[^1] with { Policy = policy }] });
    }

    /// <summary>Both count from 1.</summary>
    internal int BlockOf(int replicate) => ((replicate - 1) / SharedThreads) + 1;

    internal TQuestion? Asked<TQuestion>()
        where TQuestion : Question => Questions.OfType<TQuestion>().FirstOrDefault();

    internal Scenario Asking(Question question) => this with { Questions = [.. Questions, question] };

    internal void RequirePolicyCode()
    {
        if (LacksPolicyCode)
        {
            throw new InputException(
                "this study has a policy written in C#, "
                    + "so only the program that holds that code can run or repeat it"
            );
        }
    }

    /// <summary>Frees these switches, which already have the values that the rules give them.</summary>
    internal Scenario WithSwitchesFollowing(IEnumerable<string> switches) =>
        this with
        {
            PinnedSwitches = [.. PinnedSwitches.Except(switches)],
        };

    /// <summary>The baseline and the chosen arms, with the sweep that bears on them. It asks no question.</summary>
    internal Scenario WithOnlyArms(Func<Arm, bool> isChosen)
    {
        var kept = Enumerable.Range(0, Arms.Count).Where(arm => arm == 0 || isChosen(Arms[arm])).ToList();
        var axes = Axes.Select(axis => axis.Of(axis.Keys.Where(key => kept.Exists(key.Affects))))
            .Where(axis => axis.Keys.Count > 0)
            .Select(axis => axis with { Keys = [.. axis.Keys.Select(Renumbered)] });
        return this with { Arms = kept.ConvertAll(arm => Arms[arm]), Axes = [.. axes], Questions = [] };

        SweptKey Renumbered(SweptKey key) =>
            key is ArmKey ofArm ? ofArm with { ArmIndex = kept.IndexOf(ofArm.ArmIndex) } : key;
    }

    internal bool Sweeps(string key) => SweptKeys.Any(swept => swept.Name == key);

    /// <summary>
    /// A value in the one form that is stored and compared: times become posts, unless cells differ in what a year is.
    /// </summary>
    internal object Canonical(object value) =>
        value is ModelTime { Unit: not TimeUnit.Post } time && !VariesAgents
            ? ModelTime.Posts(time.ToPosts(Model.Agents))
            : value;

    /// <summary>A text that is equal for values that mean the same.</summary>
    internal string Identify(object value)
    {
        var unlabelled = value switch
        {
            FileNetwork network => network with { Label = null },
            PeopleFile people => people with { Label = null },
            _ => Canonical(value),
        };
        var node = ValueWriter.ToNode(unlabelled);
        return node is Scalar scalar ? scalar.Text : TomlWriter.Inline(node);
    }

    /// <summary>Every value that a model key takes.</summary>
    internal IEnumerable<object> ValuesOf(string key)
    {
        var swept = Axes.SelectMany(axis => axis.ValuesOf(key));
        return swept.DefaultIfEmpty(Parameters.ByKey[key].Get(Model)!);
    }
}
