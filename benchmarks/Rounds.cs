using MathNet.Numerics.Statistics;
using Overton.Engine;

namespace Overton.Benchmarks;

/// <summary>Sets two timings against each other, and prints them as a row.</summary>
internal static class Rounds
{
    public static void PrintHeader(string first, string second)
    {
        Console.Write($"Widest lanes here: {LaneWidths.Widest}. ");
        Console.WriteLine("Times are ns a post delivered, in each side's fastest round.");
        Console.WriteLine();
        Console.WriteLine($"{"", -40}{first, 9}{second, 9}{"ratio", 8}  ratio round by round: median (range)");
    }

    /// <summary>
    /// The two sides alternate. Other work on the machine or its host can only slow a round, so the fastest is the
    /// truest.
    /// </summary>
    public static void Compare(string name, Func<double> first, Func<double> second, int rounds = 7)
    {
        var bestFirst = double.MaxValue;
        var bestSecond = double.MaxValue;
        List<double> ratios = [];
        for (var round = 0; round < rounds; round++)
        {
            var firstTime = first();
            var secondTime = second();
            bestFirst = Math.Min(bestFirst, firstTime);
            bestSecond = Math.Min(bestSecond, secondTime);
            ratios.Add(firstTime / secondTime);
        }

        Console.Write($"{name, -40}{bestFirst, 9:F1}{bestSecond, 9:F1}{bestFirst / bestSecond, 7:G3}x  ");
        Console.WriteLine($"{ratios.Median():G3} ({ratios.Min():G3} to {ratios.Max():G3})");
    }
}
