using Overton.Studies.Statistics;

namespace Overton.Studies.Questions;

/// <param name="Tried">Every candidate of every round.</param>
/// <param name="Found">
/// What the search gave, as measured on the fresh replicates; null if the scan found nothing.
/// </param>
/// <param name="Best">
/// The least effort that the fresh replicates bear out; it is <paramref name="Found"/> if that held.
/// </param>
/// <param name="Fails">The greatest effort below it that is clearly too little: one end of the interval.</param>
/// <param name="Works">The least effort that is clearly enough: the other end.</param>
internal sealed record ThresholdAnswer(
    IReadOnlyList<Candidate> Tried,
    Candidate? Found,
    Candidate? Best,
    Candidate? Fails,
    Candidate? Works
)
{
    /// <summary>Clear evidence that the response is not monotone, if there is any.</summary>
    public required Worsening? Reversal { get; init; }

    /// <summary>A sign of the same that may be chance.</summary>
    public required Worsening? SuspectedReversal { get; init; }

    /// <summary>Over all rounds.</summary>
    public required ArmStarts Starts { get; init; }

    /// <summary>At the best value; null without one.</summary>
    public required Appraisal? Appraisal { get; init; }

    /// <summary>What the searched arm cost at the best value. Null without one, or without a lever.</summary>
    public required LeverCosts? Costs { get; init; }
}
