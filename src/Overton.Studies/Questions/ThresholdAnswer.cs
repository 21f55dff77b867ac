namespace Overton.Studies.Questions;

/// <param name="Tried">Every candidate of every round.</param>
/// <param name="Found">
/// What the search gave, as measured on the fresh replicates; null if nothing in the range worked.
/// </param>
/// <param name="Best">
/// The least effort that the fresh replicates bear out; it is <paramref name="Found"/> if that held.
/// </param>
/// <param name="Fails">The greatest effort below it that is clearly too little: one end of the 95% interval.</param>
/// <param name="Works">The least effort that is clearly enough: the other end.</param>
/// <param name="Reversal">Evidence that the response is not monotone, if there is any.</param>
internal sealed record ThresholdAnswer(
    IReadOnlyList<Candidate> Tried,
    Candidate? Found,
    Candidate? Best,
    Candidate? Fails,
    Candidate? Works,
    Worsening? Reversal
);
