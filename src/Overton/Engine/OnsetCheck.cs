using Overton.Measures;

namespace Overton.Engine;

/// <summary>Looks for onset straight in a lane's state, since observing it at each check would be slow.</summary>
internal sealed class OnsetCheck(LaneState state)
{
    private const int PostsBetween = 100;

    private readonly double[] _mainAttitudes = new double[state.Shape.Agents];

    public static long NextAfter(long time) => ((time / PostsBetween) + 1) * PostsBetween;

    public bool Holds(int index, Lane lane)
    {
        var model = lane.Setting.Model;
        return state.Escaped[0, index] > lane.MostEscapedBeforeOnset
            || (model.OnsetRule == OnsetRule.SplitOrEscape && AnyTopicIsSplit(index, model.SplitRatio));
    }

    private bool AnyTopicIsSplit(int lane, double splitRatio)
    {
        for (var topic = 0; topic < state.Shape.Topics; topic++)
        {
            for (var person = 0; person < _mainAttitudes.Length; person++)
            {
                _mainAttitudes[person] = MainAttitude(lane, person, topic);
            }

            if (Classifier.SplitRatioOfUnsorted(_mainAttitudes) < splitRatio)
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>In the identity used most so far; the first on ties.</summary>
    private float MainAttitude(int lane, int person, int topic)
    {
        var first = state.Row(person, topic, 0);
        var main = first;
        for (var row = first + 1; row < first + state.Shape.Identities; row++)
        {
            main = UsesOf(row, lane) > UsesOf(main, lane) ? row : main;
        }

        return state.Attitudes[main, lane];
    }

    private uint UsesOf(int row, int lane) => BitConverter.SingleToUInt32Bits(state.Uses[row, lane]);
}
