using System.Globalization;
using Overton.Studies.Files;

namespace Overton.Studies.Storage;

/// <summary>
/// What a running process is doing, in a small file beside its lock, for <c>overton status</c>. Costs are the
/// planner's.
/// </summary>
internal readonly record struct Heartbeat(long RunsInFlight, double CostInFlight, double CostPerSecond)
{
    public const string Extension = ".progress";

    /// <summary>Zeros if the file is missing or half written.</summary>
    public static Heartbeat Read(string path)
    {
        try
        {
            using var reader = new StreamReader(Disk.OpenRead(path));
            var numbers = Array.ConvertAll(reader.ReadToEnd().Split(' '), word =>
                double.Parse(word, CultureInfo.InvariantCulture)
            );
            return numbers is [var runs, var cost, var rate] ? new Heartbeat((long)runs, cost, rate) : default;
        }
        catch (Exception error) when (error is IOException or FormatException)
        {
            return default;
        }
    }

    public void Write(string path)
    {
        try
        {
            using var writer = new StreamWriter(
                new FileStream(path, FileMode.Create, FileAccess.Write, FileShare.ReadWrite)
            );
            writer.Write(FormattableString.Invariant($"{RunsInFlight} {CostInFlight} {CostPerSecond}"));
        }
        catch (IOException)
        {
            // Only a courtesy to status; if the disk is full, the journal will say so.
        }
    }
}
