namespace Overton.Explaining;

/// <summary>How one of a speaker's identities stood just before a post.</summary>
internal sealed record WitnessedIdentity
{
    public required double Attitude { get; init; }

    /// <summary>Its chance of being the one that speaks.</summary>
    public required double Chance { get; init; }

    /// <summary>The remembered authors, on any topic, whom it counts as its own kind.</summary>
    public required int[] InGroup { get; init; }

    public required int[] OutGroup { get; init; }

    /// <summary>The in-group's remembered posts on the post's topic.</summary>
    public required double[] InGroupPosts { get; init; }

    public required double[] OutGroupPosts { get; init; }

    /// <summary>What a small move upwards would gain from the in-group's term, for each unit moved.</summary>
    public required double Pull { get; init; }

    /// <summary>The same for the out-group's term.</summary>
    public required double Push { get; init; }

    public required UtilityTerms Utility { get; init; }
}
