using Overton.Studies.Files;
using Overton.Studies.Storage;

namespace Overton.Studies.Questions;

/// <summary>
/// A question while it is being answered. It runs nothing itself: from the rounds that it has read, it names the next
/// one or has its answer. It decides the same from the same runs, so to resume is to ask again.
/// </summary>
/// <typeparam name="TSummary">The answer as a program gets it.</typeparam>
internal interface IInquiry<out TSummary>
{
    /// <summary>The files that <see cref="WriteTables"/> may write.</summary>
    IReadOnlyList<string> Files { get; }

    AskedQuestion Asked { get; }

    /// <summary>Known once the rounds have ended.</summary>
    TSummary Summary { get; }

    /// <summary>Go through them once, and <see cref="Read"/> each before taking the next.</summary>
    IEnumerable<Round> Rounds();

    /// <summary>Takes the complete runs of the latest round.</summary>
    void Read(RunStore runs);

    void WriteTables(OutputFolder folder);
}
