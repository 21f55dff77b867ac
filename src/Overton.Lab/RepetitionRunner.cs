using Overton.Lab.Messages;

namespace Overton.Lab;

/// <summary>Carries out a repetition. Tests give their own, to hold one at a known point on any machine.</summary>
internal delegate void RepetitionRunner(
    Repetition repetition,
    Action<RepeatUpdate> report,
    CancellationToken cancellation
);
