using Overton.Primitives;

namespace Overton.Studies.Statistics;

internal static class Hypercube
{
    /// <summary>A Latin hypercube in the unit cube: each key has one point in each of its equal slices.</summary>
    public static double[][] Latin(int points, int keys, RandomStream random)
    {
        var slices = new int[keys][];
        for (var key = 0; key < keys; key++)
        {
            slices[key] = random.Permutation(points);
        }

        var cube = new double[points][];
        for (var point = 0; point < points; point++)
        {
            cube[point] = new double[keys];
            for (var key = 0; key < keys; key++)
            {
                cube[point][key] = (slices[key][point] + random.Uniform()) / points;
            }
        }

        return cube;
    }
}
