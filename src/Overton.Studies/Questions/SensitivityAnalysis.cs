using Overton.Studies.Files;
using Overton.Studies.Scenarios;
using Overton.Studies.Storage;
using Overton.Studies.Tables;

namespace Overton.Studies.Questions;

/// <summary>Shares out a measure's variance among the keys of a [sample], in one round.</summary>
internal sealed class SensitivityAnalysis(Scenario scenario) : IInquiry<SensitivitySummary>
{
    public const string OnlyRound = "study";

    /// <summary>A search may share the [sample], but would be written back in place of this question.</summary>
    public Scenario Study { get; } =
        SensitivityQuestion.Study(scenario) with
        {
            Questions = [.. scenario.Questions.Where(question => question is not SearchQuestion)],
        };

    public SensitivityAnswer Answer { get; private set; } = null!;

    public SensitivitySummary Summary => new(Study, Answer);

    public AskedQuestion Asked => AskedQuestion.Of(Study, Study.Sensitivity);

    public IReadOnlyList<string> Files => [OutputFiles.Sensitivity];

    public IEnumerable<Round> Rounds() =>
        [
            new(OnlyRound, Study)
            {
                Stage = "runs",
                Candidates = [],
                GrowsInPlace = true,
            },
        ];

    public void Read(RunStore runs) => Answer = SensitivityAnswer.Of(runs);

    public void WriteTables(OutputFolder folder)
    {
        string[] header = ["key", .. IntervalColumns.Names("first_order"), .. IntervalColumns.Names("total")];
        Csv.Write(folder, OutputFiles.Sensitivity, header, Summary.Ranked().Select(RowOf));

        static object?[] RowOf(KeySummary key) =>
            [key.Key, .. IntervalColumns.Values(key.FirstOrder), .. IntervalColumns.Values(key.Total)];
    }
}
