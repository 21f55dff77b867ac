namespace Overton.Explaining;

/// <summary>One post, with all that went into it. People, topics and identities count from 0.</summary>
internal sealed record WitnessedPost
{
    /// <summary>From 1, as in the posts.csv of a replay.</summary>
    public required long Number { get; init; }

    public required int Author { get; init; }

    public required int Topic { get; init; }

    public required bool IsReply { get; init; }

    public required double WindowWidth { get; init; }

    public required WitnessedIdentity[] Identities { get; init; }

    /// <summary>The author's own remembered posts on the topic.</summary>
    public required double[] OwnPosts { get; init; }

    /// <summary>What was posted; null if the author was suspended.</summary>
    public required double? Value { get; init; }

    /// <summary>Null if the author was suspended, or is a planted voice.</summary>
    public required WitnessedTrial? Trial { get; init; }

    public required bool IsRemoved { get; init; }

    /// <summary>How many of those who reply were not shown it.</summary>
    public required int HiddenFrom { get; init; }
}
