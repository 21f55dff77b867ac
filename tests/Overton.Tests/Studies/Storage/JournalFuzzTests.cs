using System.Text;

namespace Overton.Tests;

public class JournalFuzzTests
{
    private const int Topics = 2;
    private const int RecordsInSample = 4;

    [Fact]
    public void A_damaged_journal_gives_only_runs_that_were_stored()
    {
        using var scratch = new Scratch();
        scratch.Study("a", StorageTests.Sweep);
        var folder = ResultsFolder.Open(scratch["a"]);
        var whole = File.ReadAllBytes(folder.Journals.Single());
        var recordSize = RecordLayout.Latest(Topics, folder.Manifest.Scenario).Size;
        var headerSize = JournalHeader.For(folder.Manifest, Topics).Encode().Length;
        var stored = Read(whole).Select(Essentials).ToHashSet();
        var sample = whole[..(headerSize + (RecordsInSample * recordSize))];
        Assert.Equal(RecordsInSample, Read(sample).Count);

        Fuzzer.Run([Encoding.Latin1.GetString(sample)], text =>
        {
            var bytes = Encoding.Latin1.GetBytes(text);
            var records = Read(bytes);
            Assert.Subset(stored, records.Select(Essentials).ToHashSet());

            // Again with the checksums mended, to reach the fields behind them.
            Reseal(bytes, headerSize, recordSize);
            Assert.All(Read(bytes), record => Assert.True(Enum.IsDefined(record.Result.Outcome)));
            return records.Count > 0;
        });

        List<RunRecord> Read(byte[] bytes) => [.. Journal.Read(new MemoryStream(bytes), "j", folder.Manifest)];
    }

    private static object Essentials(RunRecord record) =>
        new
        {
            record.ConditionId,
            record.Replicate,
            LastTopic = record.Result.Topics[1],
        };

    private static void Reseal(byte[] bytes, int headerSize, int recordSize)
    {
        var start = 0;
        var length = headerSize;
        while (start + length <= bytes.Length)
        {
            Checksum.Seal(bytes.AsSpan(start, length));
            start += length;
            length = recordSize;
        }
    }
}
