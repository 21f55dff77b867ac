namespace Overton.Paper.Claims;

internal enum Verdict
{
    Reproduced,
    SameDirection,
    NotReproduced,
    TooFewRunsToTell,
    CannotBeTested,
}
