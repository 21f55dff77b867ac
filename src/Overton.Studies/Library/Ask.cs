using Overton.Studies.Questions;
using Overton.Studies.Search;
using Overton.Studies.Storage;

namespace Overton.Studies;

/// <summary>
/// Answers a scenario's question, with the folders and tables of the command of the same name, which can then add the
/// page. Threads, progress, cancelling and resuming are as in <see cref="Study.RunAsync"/>. The task fails with an
/// <see cref="InputException"/> if the scenario does not ask that question, or the folder cannot be used.
/// </summary>
public static class Ask
{
    /// <summary>Finds the mildest value of a key that meets the target of the [threshold] table.</summary>
    public static Task<QuestionResults<ThresholdSummary>> ThresholdAsync(
        Scenario scenario,
        string folder,
        int? threads = null,
        IProgress<RoundProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Start(() => new ThresholdSearch(scenario), scenario, folder, threads, progress, cancellation);

    /// <summary>Finds which keys of the [sample] table matter, and how much is chance.</summary>
    public static Task<QuestionResults<SensitivitySummary>> SensitivityAsync(
        Scenario scenario,
        string folder,
        int? threads = null,
        IProgress<RoundProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Start(() => new SensitivityAnalysis(scenario), scenario, folder, threads, progress, cancellation);

    /// <summary>Finds the values of the [search] table that keep its limits and do best within them.</summary>
    public static Task<QuestionResults<SearchSummary>> SearchAsync(
        Scenario scenario,
        string folder,
        int? threads = null,
        IProgress<RoundProgress>? progress = null,
        CancellationToken cancellation = default
    ) => Start(() => new StrategySearch(scenario), scenario, folder, threads, progress, cancellation);

    private static Task<QuestionResults<TSummary>> Start<TSummary>(
        Func<IInquiry<TSummary>> begin,
        Scenario scenario,
        string folder,
        int? threads,
        IProgress<RoundProgress>? progress,
        CancellationToken cancellation
    )
    {
        var call = new LibraryCall(scenario, folder, threads, cancellation);
        return call.Start(() =>
        {
            var inquiry = begin();
            using var outputs = OutputFiles.OpenAboveStudies(folder, inquiry.Files, cancellation);
            RoundRunner.Run(inquiry, outputs, Complete);
            outputs.Commit();
            return new QuestionResults<TSummary>(inquiry.Summary, call.Warnings);
        });

        RunStore Complete(Round round, string path) =>
            call.Complete(path, round.Study, new Relay(round, progress), Remeasuring.ForQuestionsOf(scenario));
    }

    private sealed class Relay(Round round, IProgress<RoundProgress>? progress) : IProgress<StudyProgress>
    {
        public void Report(StudyProgress value) => progress?.Report(new RoundProgress(round.Name, value));
    }
}
