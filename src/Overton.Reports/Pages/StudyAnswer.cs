using Overton.Measures;
using Overton.Reports.Text;
using Overton.Studies;
using Overton.Studies.Judging;
using Overton.Studies.Statistics;

namespace Overton.Reports.Pages;

/// <summary>
/// A study's question, and its answer in at most three sentences, for the page and the terminal alike.
/// </summary>
/// <param name="scenario">The study.</param>
/// <param name="arms">The baseline comes first.</param>
internal sealed class StudyAnswer(Scenario scenario, IReadOnlyList<ArmRuns> arms)
{
    private const int MostNamed = 4;
    private const int MostClauses = 3;

    private Quantity Judged => scenario.JudgedBy;

    private string Subject => PlainResult.NameOf(Judged);

    public string Question()
    {
        var meaning = new Terms(scenario).InFull(Judged);
        var question = arms.Count switch
        {
            1 => Judged.IsOutcome ? $"How often do runs end in {Subject}?" : $"Where does {Subject} end?",
            2 => $"Does “{arms[1].Name}” {Aim}?",
            _ => $"Which of {arms.Count - 1} interventions {Aim}?",
        };
        var window = Judged.IsOutcome ? null : $"“The window” is {new Terms(scenario).Window}.";
        return Say.Sentences(question, $"That is {meaning}.", window, arms.Count > 1 ? Baseline() : null);
    }

    /// <summary>Those that help without a catch, those that help with one, and the rest.</summary>
    public List<string> Sentences()
    {
        var tried = arms.Skip(1).OrderBy(arm => arm.Verdict.Grade).ToList();
        if (tried.Count == 0)
        {
            return [Baseline()];
        }

        var clean = tried.FindAll(arm => PlainResult.HasNoCatch(arm.Verdict));
        var caught = tried.Except(clean).Where(arm => arm.Verdict.Helps).ToList();
        var others = tried.Except(clean).Except(caught).ToList();
        var harmful = others.FindAll(arm => arm.Verdict.Tone == Tone.Bad);
        List<List<ArmRuns>> sets = [clean, caught, harmful, [.. others.Except(harmful)]];
        if (sets.TrueForAll(set => set.Count > 0))
        {
            sets = [clean, caught, [.. harmful, .. sets[^1]]];
        }

        var sentences = sets.Where(set => set.Count > 0).Select(SentenceOf).ToList();
        var canBeJudged = tried.Exists(arm => arm.Verdict is { Grade: not Grade.NoPairs, Judged.IsAbsent: false });
        if (others.Count == tried.Count && tried.Count > 1 && canBeJudged)
        {
            var anywhere = tried.Exists(arm => arm.Verdict.Grade == Grade.OppositeEffects) ? " in every setting" : "";
            sentences.Insert(
                0,
                $"These runs show none of them to {Aim}{anywhere}{(tried.Exists(BoughtCalm) ? " by fair means" : "")}."
            );
        }

        return sentences;
    }

    private static bool BoughtCalm(ArmRuns arm) => arm.Verdict.Grade is Grade.CalmByExcess or Grade.CalmByDefinition;

    private static string NamesOf(List<ArmRuns> alike)
    {
        var named = alike.Count <= MostNamed ? alike : alike[..(MostNamed - 1)];
        var names = named.ConvertAll(arm => $"“{arm.Name}”");
        return Say.List(named.Count < alike.Count ? [.. names, Say.Count(alike.Count - named.Count, "other")] : names);
    }

    private static string SentenceOf(List<ArmRuns> set)
    {
        var results = set.GroupBy(arm =>
                PlainResult.Of(arm.Verdict, PlainResult.HasNoCatch(arm.Verdict) ? arm.Verdict : null)
            )
            .ToList();
        var shown = results.Count <= MostClauses ? results : results[..MostClauses];
        var clauses = shown.ConvertAll(alike => ClauseOf([.. alike]));
        if (shown.Count < results.Count)
        {
            clauses.Add($"the table has {set.Count - shown.Sum(alike => alike.Count())} more");
        }

        var sentence = string.Join("; ", clauses);
        return $"{char.ToUpperInvariant(sentence[0])}{sentence[1..]}.";
    }

    /// <summary>Where there is a catch anyway, arms share a clause, with the limits that they share.</summary>
    private static string ClauseOf(List<ArmRuns> alike)
    {
        var verdicts = alike.ConvertAll(arm => arm.Verdict);
        var fewest = verdicts.MinBy(verdict => VerdictWords.Limits(verdict).Length)!;
        var isShared = verdicts.TrueForAll(verdict =>
            (verdict.IsSoFar || !fewest.IsSoFar)
            && (verdict.IsWhileInForce || !fewest.IsWhileInForce)
            && (verdict.IsJustLifted || !fewest.IsJustLifted)
        );
        return $"{Timing(alike)}{NamesOf(alike)} {PlainResult.Of(verdicts[0], isShared ? fewest : null)}";
    }

    private static string Timing(List<ArmRuns> alike)
    {
        var areLate = alike.TrueForAll(arm =>
            arm.Verdict.Helps && arm.Pool[Counter.Reversible] > 0 && arm.Pool[Counter.Preventable] == 0
        );
        return areLate ? "acting after runaway had begun, " : "";
    }

    private string Aim => Judged.IsOutcome ? $"stop {Subject}" : $"lower {Subject}";

    private string Baseline()
    {
        var pool = arms[0].PoolWith(Judged);
        if (pool.Mean is not { } mean)
        {
            return pool[Counter.Runs] == 0
                ? "No run without intervention has finished yet."
                : "These runs have no value for it.";
        }

        var people = scenario.VariesAgents ? "" : $" of {scenario.Model.Agents:N0} people";
        var time = scenario.Sweeps("duration") ? "" : $" after {Say.Setting(scenario.Model.Duration, scenario)}";
        var settings = arms[0].Cells.Count > 1 ? $", over {Say.Count(arms[0].Cells.Count, "setting")}" : "";
        var runs = Say.Count(pool[Counter.MeasuredRuns], "simulated run") + people;
        return Judged.IsOutcome
            ? $"With no intervention, {pool[Counter.Measured]:N0} of {runs} ended so{time}{settings}."
            : $"With no intervention it averaged {Amounts.Level(Judged, mean.Value)}{time}, in {runs}{settings}.";
    }
}
