using PuppeteerSharp;
using PuppeteerSharp.Media;
using UglyToad.PdfPig;
using UglyToad.PdfPig.Content;

namespace Overton.Tests;

public sealed partial class ReportBrowserTests
{
    [Theory]
    [MemberData(nameof(Both))]
    public async Task Print_has_every_section_the_scenario_and_dark_verdicts(SupportedBrowser browser)
    {
        var tab = await browsers.Open(browser, ReportBrowsers.Comparison);
        var verdicts = await Each<string>(tab, "main > table .tag", "each.parentNode.textContent");
        var folded = await Each<string>(tab, "details p, pre", "each.textContent");
        var sheets = await Print(tab);

        var letters = sheets.SelectMany(sheet => sheet).ToList();
        var text = TextOf(letters);
        Assert.Contains(folded, part => part.Contains("attention_bias = 0.75"));
        Assert.All(folded, part => Assert.Contains(Squeezed(part), text));
        Assert.NotEmpty(verdicts);
        var shades = letters.SelectMany(letter => Squeezed(letter.Value).Select(_ => LightnessOf(letter))).ToList();
        var from = 0;
        foreach (var verdict in verdicts.Select(Squeezed))
        {
            var at = text.IndexOf(verdict, from, StringComparison.Ordinal);
            Assert.True(at >= 0, verdict);
            from = at + verdict.Length;
            Assert.All(shades[at..from], shade => Assert.InRange(shade, 0, 0.4));
        }
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task Print_cuts_no_column_or_digit_and_repeats_headers(SupportedBrowser browser)
    {
        var sheets = await Print(await browsers.Open(browser, ReportBrowsers.Awkward));

        var letters = sheets.SelectMany(sheet => sheet).ToList();
        var text = TextOf(letters);
        for (var finalist = 1; finalist <= ReportBrowsers.Finalists; finalist++)
        {
            Assert.Contains($"finalist{finalist}", text);
            for (var key = 0; key < ReportBrowsers.Keys; key++)
            {
                var value = ReportBrowsers.ValueOf(key, finalist);
                Assert.Contains(letters.GroupBy(letter => letter.StartBaseLine.Y), line =>
                    TextOf(line).Contains(value)
                );
            }
        }

        var withRows = sheets.Select(TextOf).Where(sheet => sheet.Contains("row")).ToList();
        Assert.InRange(withRows.Count, 2, 4);
        Assert.All(withRows, sheet => Assert.Contains("repeatedcount", sheet));
    }

    /// <summary>The letters of each sheet of A4, printed without backgrounds. None may be in the margin.</summary>
    private static async Task<List<IReadOnlyList<Letter>>> Print(IPage tab)
    {
        const double LeastMargin = 36;
        var bytes = await tab.PdfDataAsync(new PdfOptions { Format = PaperFormat.A4, PrintBackground = false });
        using var pdf = PdfDocument.Open(bytes);
        List<IReadOnlyList<Letter>> sheets = [];
        foreach (var sheet in pdf.GetPages())
        {
            var right = sheet.Letters.Select(letter => letter.EndBaseLine.X).DefaultIfEmpty().Max();
            Assert.InRange(right, 0, sheet.Width - LeastMargin);
            sheets.Add(sheet.Letters);
        }

        // A browser shrinks a page that is too wide, rather than cut it.
        Assert.InRange(sheets[0][0].PointSize, 12, 20);
        return sheets;
    }

    private static string TextOf(IEnumerable<Letter> letters) =>
        Squeezed(string.Concat(letters.Select(letter => letter.Value)));

    /// <summary>Paper breaks lines elsewhere, and has ligatures.</summary>
    private static string Squeezed(string text) =>
        string.Concat(text.Where(letter => !char.IsWhiteSpace(letter)))
            .Replace("ﬁ", "fi")
            .Replace("ﬂ", "fl")
            .Replace("ﬀ", "ff")
            .Replace("ﬃ", "ffi")
            .Replace("ﬄ", "ffl");

    private static double LightnessOf(Letter letter)
    {
        var (red, green, blue) = letter.Color.ToRGBValues();
        return (red + green + blue) / 3;
    }
}
