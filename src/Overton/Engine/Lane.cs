using Overton.Interventions;
using Overton.Measures;

namespace Overton.Engine;

/// <summary>
/// Runs of one model and replicate whose platforms have been equal so far. Their posts are computed once for all.
/// </summary>
internal sealed class Lane(LaneSetting setting, List<Course> courses)
{
    public LaneSetting Setting => setting;

    /// <summary>At least one.</summary>
    public List<Course> Courses { get; private set; } = courses;

    public Platform Platform => Courses[0].Platform;

    /// <summary>Of the pairs of a person and a topic.</summary>
    public int MostEscapedBeforeOnset { get; } =
        Classifier.MostWithin(setting.Model.RunawayShare, setting.Model.Agents * setting.Model.Topics);

    public bool IsShared => Courses.Count > 1;

    /// <summary>
    /// Gives up the runs whose platforms have come to differ, each set as a lane of its own. Those that still have the
    /// earlier platform stay, if any do.
    /// </summary>
    public List<Lane> Split(Platform earlier)
    {
        if (!IsShared)
        {
            return [];
        }

        var sets = Courses.GroupBy(course => course.Platform).OrderBy(set => set.Key != earlier).ToList();
        Courses = [.. sets[0]];
        return [.. sets.Skip(1).Select(set => new Lane(setting, [.. set]))];
    }

    public Lane Copy() => new(setting, Courses.ConvertAll(course => course.Copy()));
}
