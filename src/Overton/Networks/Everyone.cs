using System.Runtime.CompilerServices;
using Overton.Primitives;

namespace Overton.Networks;

/// <summary>The paper's audience: each of the other N − 1 people replies with probability 1 / (N + depth).</summary>
internal sealed unsafe class Everyone(int agents)
{
    /// <summary>This many repliers are always written, even if fewer reply.</summary>
    public const int UsualReplies = 3;

    /// <summary>More replies than this are rarer than the smallest step of a uniform draw.</summary>
    public const int MostReplies = 20;

    /// <summary>The table of chances grows by this many depths at a time.</summary>
    private const int DepthsAhead = 8;

    /// <summary>For each depth, the chance of at most 0, 1, 2 … replies.</summary>
    private double[][] _atMost = [];

    public static int DrawOther(int person, int agents, ref RandomStream random) =>
        Skipping(person, random.Below(agents - 1));

    /// <summary>By squaring, since Math.Pow differs between systems.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Power(double value, int exponent)
    {
        var result = 1.0;
        for (; exponent > 0; exponent >>= 1, value *= value)
        {
            result *= (exponent & 1) == 1 ? value : 1;
        }

        return result;
    }

    /// <summary>Writes those who reply to a post, in random order, and gives their number.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int DrawRepliers(int author, int depth, ref RandomStream random, int* repliers)
    {
        if (depth >= _atMost.Length)
        {
            Tabulate(depth);
        }

        // The number of replies cannot be predicted, so the usual few are drawn without a branch, whether needed or
        // not.
        var atMost = _atMost[depth];
        var draw = random.Uniform();
        var count = (draw > atMost[2] ? 1 : 0) + (draw > atMost[1] ? 1 : 0) + (draw > atMost[0] ? 1 : 0);

        // One word gives three people: each is the high half of a product, whose low half is still random.
        var word = random.Next();
        var others = (ulong)(agents - 1);
        var first = Skipping(author, (int)Math.BigMul(word, others, out _));
        repliers[0] = first;
        word *= others;
        var second = Skipping(author, (int)Math.BigMul(word, others, out _));
        repliers[1] = second;
        var third = Skipping(author, (int)Math.BigMul(word * others, others, out _));
        repliers[2] = third;
        return draw > atMost[UsualReplies] || first == second || first == third || second == third
            ? DrawOneByOne(author, atMost, draw, random.Branch(), repliers)
            : count;
    }

    /// <summary>Adds one from the person's own number on, without a branch.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Skipping(int person, int other) => other - ((person - other - 1) >> 31);

    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private int DrawOneByOne(int author, double[] atMost, double draw, RandomStream random, int* repliers)
    {
        var count = 0;
        while (draw > atMost[count])
        {
            var replier = DrawOther(author, agents, ref random);
            repliers[count] = replier;
            var earlier = 0;
            while (repliers[earlier] != replier)
            {
                earlier++;
            }

            count += earlier == count ? 1 : 0;
        }

        return count;
    }

    private void Tabulate(int depth)
    {
        var newDepths = Enumerable.Range(_atMost.Length, depth + DepthsAhead - _atMost.Length);
        _atMost = [.. _atMost, .. newDepths.Select(Binomial)];
    }

    private double[] Binomial(int depth)
    {
        var others = agents - 1;
        double odds = 1.0 / (others + depth),
            exactly = Power(1 - (1.0 / (agents + depth)), others);
        var atMost = new double[MostReplies + 1];
        Array.Fill(atMost, 1);
        for (var count = 0; count < Math.Min(others, MostReplies); count++)
        {
            atMost[count] = exactly + (count == 0 ? 0 : atMost[count - 1]);
            exactly *= odds * (others - count) / (count + 1);
        }

        return atMost;
    }
}
