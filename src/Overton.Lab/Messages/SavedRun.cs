namespace Overton.Lab.Messages;

/// <summary>All that a saved page shows. The session has the first frame, and these are the later ones.</summary>
internal sealed record SavedRun(
    string Title,
    string Notes,
    string Toml,
    SessionView Session,
    IReadOnlyList<Frame> Frames,
    SetupView Setup
);
