namespace Overton.Studies.Questions;

/// <summary>In how many pairs one arm had an intervention start, and had one lifted.</summary>
internal sealed class CourseCount
{
    public long Started { get; private set; }

    public long Lifted { get; private set; }

    public void Add(RunResult run)
    {
        Started += run.IntervenedAt is null ? 0 : 1;
        Lifted += run.LiftedAt is null ? 0 : 1;
    }
}
