using Overton.Reports.Drawing;
using PuppeteerSharp;

namespace Overton.Tests;

/// <summary>The report as real browsers lay it out.</summary>
public sealed partial class ReportBrowserTests(ReportBrowsers browsers) : IClassFixture<ReportBrowsers>
{
    private const int Arms = 8;
    private const int PhoneWidth = 390;
    private const int PhoneHeight = 844;

    public static TheoryData<SupportedBrowser> Both => [SupportedBrowser.Chromium, SupportedBrowser.Firefox];

    [Theory]
    [MemberData(nameof(Both))]
    public async Task The_first_screen_has_the_question_the_answer_and_the_whole_scorecard(SupportedBrowser browser)
    {
        var tab = await browsers.Open(browser, ReportBrowsers.Comparison);

        Assert.Equal(Arms, (await tab.QuerySelectorAllAsync("main > table tbody a")).Length);
        foreach (var part in (string[])[".question", ".answer", "main > table"])
        {
            var bottoms = await Each<double>(tab, part, "each.getBoundingClientRect().bottom");
            Assert.InRange(Assert.Single(bottoms), 1, 768);
        }

        Assert.InRange(await Words(tab, "main > :not(table, table ~ *)"), 30, 150);
        Assert.InRange(await Words(tab, "main"), 150, 1000);
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task Nothing_is_out_of_sight_on_a_screen_of_any_width(SupportedBrowser browser)
    {
        foreach (var page in (string[])[ReportBrowsers.Awkward, ReportBrowsers.Comparison])
        {
            var tab = await browsers.Open(browser, page);
            await Unfold(tab);
            foreach (var width in (int[])[1120, 768, PhoneWidth])
            {
                await tab.SetViewportAsync(new ViewPortOptions { Width = width, Height = PhoneHeight });
                Assert.InRange(
                    await tab.EvaluateExpressionAsync<int>("document.documentElement.scrollWidth"),
                    1,
                    width
                );
                Assert.DoesNotContain(false, await Each<bool>(tab, ".tag, .mark", "each.checkVisibility()"));
                Assert.DoesNotContain(
                    true,
                    await Each<bool>(tab, "table", "getComputedStyle(each).overflowX != 'visible'")
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task The_text_of_figures_is_legible_on_a_phone(SupportedBrowser browser)
    {
        var tab = await browsers.Open(browser, ReportBrowsers.Comparison, PhoneWidth, PhoneHeight);
        await Unfold(tab);

        // A bitmap has two pixels to each unit of its layout.
        var scales = await Each<double>(
            tab,
            "img",
            "each.width / each.naturalWidth * (each.currentSrc.startsWith('data:image/svg') ? 1 : 2)"
        );
        Assert.InRange(scales.Length, 5, 20);
        Assert.All(scales, scale => Assert.InRange(scale * Lettering.SmallestSize, 9, 14));
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task The_browser_can_read_where_the_text_of_figures_goes(SupportedBrowser browser)
    {
        var tab = await browsers.Open(browser, ReportBrowsers.Comparison);

        var placed = await tab.EvaluateExpressionAsync<bool[]>(
            """
            [...document.querySelectorAll('img[src^="data:image/svg"]')]
              .map(image => new DOMParser().parseFromString(atob(image.src.split(',')[1]), 'image/svg+xml'))
              .flatMap(svg => [...svg.querySelectorAll('text')].filter(text => text.textContent.trim()))
              .map(text => text.x.baseVal.length > 0 && text.y.baseVal.length > 0)
            """
        );
        Assert.Equal([true], placed.Distinct());
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task The_links_of_the_contents_and_the_scorecard_unfold_their_targets(SupportedBrowser browser)
    {
        var tab = await browsers.Open(browser, ReportBrowsers.Comparison);
        var links = await tab.QuerySelectorAllAsync("nav a, main > table a");

        Assert.InRange(links.Length, Arms + 4, Arms + 8);
        foreach (var link in links)
        {
            await Each<bool>(tab, "details", "each.open = false");
            await link.EvaluateFunctionAsync("link => link.click()");
            await tab.WaitForFunctionAsync(
                """
                link => {
                  const target = document.querySelector(link.hash);
                  const top = target.getBoundingClientRect().top;
                  return target.closest('details').open && top >= 0 && top < innerHeight;
                }
                """,
                link
            );
        }
    }

    [Theory]
    [MemberData(nameof(Both))]
    public async Task Hostile_names_stay_text(SupportedBrowser browser)
    {
        var tab = await browsers.Open(browser, ReportBrowsers.Awkward);

        Assert.Empty(await tab.QuerySelectorAllAsync("img, script"));
        foreach (var part in (string[])["title", "h1", ".question", ".tag", "tbody a", "nav a", "h2", "h3", "strong"])
        {
            Assert.Contains(ReportBrowsers.Hostile, await Each<string>(tab, part, "each.textContent"));
        }

        Assert.Contains(ReportBrowsers.Hostile, await Each<string>(tab, "td", "each.dataset.heading"));
        Assert.Contains(ReportBrowsers.Hostile, await Each<string>(tab, ".mark", "each.title"));
    }

    private static Task<T[]> Each<T>(IPage tab, string selector, string expression) =>
        tab.EvaluateExpressionAsync<T[]>($"[...document.querySelectorAll('{selector}')].map(each => {expression})");

    private static Task<bool[]> Unfold(IPage tab) => Each<bool>(tab, "details", "each.open = true");

    /// <summary>Of what is shown, and so not of what is folded.</summary>
    private static async Task<int> Words(IPage tab, string selector) =>
        (await Each<int>(tab, selector, @"each.innerText.trim().split(/\s+/).length")).Sum();
}
