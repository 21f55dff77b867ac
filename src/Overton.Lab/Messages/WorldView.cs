namespace Overton.Lab.Messages;

/// <summary>One world at one moment. The arrays run over people, topics and identities, and go as base64.</summary>
internal sealed record WorldView(
    double Width,
    byte[] Attitudes,
    byte[] Expressed,
    IEnumerable<TopicView> Topics,
    double InForce,
    double Hidden,
    double Silenced,
    double Suspended
);
