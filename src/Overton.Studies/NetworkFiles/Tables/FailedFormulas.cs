using System.IO.Compression;
using System.Text.RegularExpressions;

namespace Overton.Studies.NetworkFiles;

/// <summary>The library gives an error, and a formula that was never calculated, as a blank cell.</summary>
internal static partial class FailedFormulas
{
    /// <summary>Stands for a formula that a script wrote and no spreadsheet has opened since.</summary>
    public const string Uncalculated = "#UNCALCULATED!";

    /// <summary>A copy of the workbook in which such cells hold text, such as #REF!, as they would in CSV.</summary>
    public static MemoryStream AsText(byte[] workbook)
    {
        var copy = new MemoryStream();
        copy.Write(workbook);
        using (var zip = new ZipArchive(copy, ZipArchiveMode.Update, leaveOpen: true))
        using (var original = new ZipArchive(new MemoryStream(workbook)))
        {
            foreach (var part in original.Entries.Where(entry => SheetPart().IsMatch(entry.FullName)))
            {
                using var reader = new StreamReader(part.Open());
                var xml = reader.ReadToEnd();
                var marked = ErrorType().Replace(xml, "${start}\"str\"");
                marked = WithoutValue()
                    .Replace(marked, "<${ns}c${place} t=\"str\"><${ns}v>" + Uncalculated + "</${ns}v></${ns}c>");
                if (marked != xml)
                {
                    zip.GetEntry(part.FullName)!.Delete();
                    using var writer = new StreamWriter(
                        zip.CreateEntry(part.FullName, CompressionLevel.Fastest).Open()
                    );
                    writer.Write(marked);
                }
            }
        }

        copy.Position = 0;
        return copy;
    }

    [GeneratedRegex(@"worksheets[/\\][^/\\]+\.xml\z", RegexOptions.IgnoreCase)]
    private static partial Regex SheetPart();

    [GeneratedRegex("""(?<start><(?:\w+:)?c\b[^<>]*\st=)["']e["']""")]
    private static partial Regex ErrorType();

    /// <summary>A formula of the type str may rightly give an empty text.</summary>
    [GeneratedRegex(
        """<(?<ns>(?:\w+:)?)c(?>(?<place>\s+r=["']\w+["'])|\s+(?!t=["']str)[\w:]+=["'][^"'<>]*["'])*\s*>\s*"""
            + @"<\k<ns>f\b[^<>]*(?:/>|>[^<]*</\k<ns>f>)\s*(?:<\k<ns>v\s*/>|<\k<ns>v></\k<ns>v>)?\s*</\k<ns>c>"
    )]
    private static partial Regex WithoutValue();
}
