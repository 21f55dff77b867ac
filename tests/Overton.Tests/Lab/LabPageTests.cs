using System.Text.RegularExpressions;
using Microsoft.Playwright;
using Overton.Lab;
using static Microsoft.Playwright.Assertions;

namespace Overton.Tests;

/// <summary>The page, in the Chromium on the PATH.</summary>
public sealed partial class LabPageTests(LabBrowser chromium) : IClassFixture<LabBrowser>, IAsyncLifetime
{
    private readonly Scratch _scratch = new();
    private readonly List<string> _errors = [];
    private LabServer _server;
    private IPage _page;

    public async ValueTask InitializeAsync()
    {
        Assert.SkipWhen(chromium.Browser is null, "needs Chromium on the PATH");
        _server = await LabServer.StartAsync(0, default);
        _page = await chromium.Browser.NewPageAsync(
            new()
            {
                ViewportSize = new() { Width = 1280, Height = 800 },
            }
        );
        _page.PageError += (_, error) => _errors.Add(error);
        SetDefaultExpectTimeout(60_000);
        await _page.GotoAsync(_server.Address);
        await Expect(_page.Locator("#clock")).ToHaveTextAsync("Year 0.0 of 50");
    }

    public async ValueTask DisposeAsync()
    {
        _scratch.Dispose();
        if (_page is not null)
        {
            await _page.Context.CloseAsync();
            await _server.DisposeAsync();
        }

        Assert.Empty(_errors);
    }

    [Fact]
    public async Task Going_back_and_intervening_gives_the_numbers_of_the_export_and_the_link()
    {
        await Set("duration", "12");
        await _page.SelectOptionAsync("#network", "small_world");
        await Expect(_page.Locator("#network-degree")).ToHaveValueAsync("10");
        await DragTo(_page, 400, "Year 9.6 of 12");
        await _page.ClickAsync("#moderate_elites");
        await DragTo(_page, 500, "Year 12.0 of 12");
        var late = await Numbers();

        await DragTo(_page, 130, "Year 3.1 of 12");
        await _page.ClickAsync("#moderate_elites");
        await _page.ClickAsync("#balance_attention");
        await _page.SelectOptionAsync("#speed", "6");
        await PlayPast(4);
        await _page.ClickAsync("#moderate_elites");
        await Expect(_page.Locator("#history li"))
            .ToHaveTextAsync([new Regex("from year 3.12 to "), new Regex("from year 3.12$")]);
        await _page.SelectOptionAsync("#speed", "Infinity");
        await _page.ClickAsync("#play");
        await Expect(_page.Locator("#clock")).ToHaveTextAsync("Year 12.0 of 12");
        var shown = await Numbers();
        Assert.NotEqual(late, shown);

        await (await _page.RunAndWaitForDownloadAsync(() => _page.ClickAsync("#export"))).SaveAsAsync(
            _scratch["lab.toml"]
        );
        Assert.Contains("small_world", _scratch.Read("lab.toml"));
        _scratch.Run("run", "lab.toml", "--out", "a", "--no-report").Succeeds();
        var runs = _scratch.Csv("a/runs.csv");
        Assert.Equal(
            from topic in "21"
            from run in runs
            from name in new[] { "spread", "latent_outside" }
            select double.Parse(run[$"{name}_{topic}"]),
            shown
        );
        Assert.NotEqual(runs[0]["spread_2"], runs[1]["spread_2"]);
        await AssertMeasuresAre(runs);

        await _page.ClickAsync("#share");
        await Expect(_page.Locator("#link")).ToBeVisibleAsync();
        var link = await _page.InputValueAsync("#link");
        await _page.GotoAsync("about:blank");
        await _page.GotoAsync(link);
        await Expect(_page.Locator("#clock")).ToHaveTextAsync("Year 12.0 of 12");
        Assert.Equal(shown, await Numbers());
    }

    [Fact]
    public async Task By_keyboard_on_a_phone_it_intervenes_repeats_and_shows_a_person()
    {
        await _page.SetViewportSizeAsync(390, 844);
        var button = await _page.Locator("#cost_hike").BoundingBoxAsync();
        var firstChart = await _page.Locator(".chart").First.BoundingBoxAsync();
        Assert.InRange(button.Y + button.Height, 0, Math.Min(844, firstChart.Y));
        await Set("duration", "5 years");
        await TabTo("cost_hike");
        await _page.Keyboard.PressAsync("Enter");
        await TabTo("repeat");
        await _page.Keyboard.PressAsync("Space");
        await Expect(_page.Locator("#repeat-text"))
            .ToContainTextAsync(new Regex(@"of 20 runs.*a change of -\d+ \(-\d+ to -\d+\) points\. Effect: prevents"));

        await TabTo("person");
        await _page.Keyboard.TypeAsync("7\n");
        await Expect(_page.Locator("#person-view details tr")).ToHaveCountAsync(2 * (1 + 50 + 25));
        await TabTo("next-post");
        await _page.Keyboard.PressAsync("Enter");
        await Expect(_page.Locator("#post-sentence")).ToContainTextAsync("Person 7 ");
        await AssertAccessible(_page);
        Assert.Equal(390, await _page.EvaluateAsync<int>("document.documentElement.scrollWidth"));
    }

    [Fact]
    public async Task Bad_values_and_a_lost_server_get_a_message_and_the_run_survives()
    {
        await _page.FillAsync("#cost_hike-strength", "<b>lots</b>");
        await _page.ClickAsync("#cost_hike");
        await Expect(_page.Locator("#problem")).ToContainTextAsync("strength: <b>lots</b> is not a number");

        await PlayPast(1);
        var port = new Uri(_server.Address).Port;
        await _server.DisposeAsync();
        await _page.ClickAsync("#play");
        await Expect(_page.Locator("#problem")).ToContainTextAsync("server does not answer");

        _server = await LabServer.StartAsync(port, default);
        await PlayPast(2);
        await Expect(_page.Locator("#problem")).ToBeHiddenAsync();
    }

    [Fact]
    public async Task Levers_with_options_are_exported_with_the_costs_that_were_shown()
    {
        await Set("duration", "4 years");
        await _page.ClickAsync("#suspend-options summary");
        await _page.FillAsync("#suspend-term", "0.5 years");
        await _page.FillAsync("#suspend-margin", "0.25");
        await _page.ClickAsync("#plant_voices-options summary");
        await _page.FillAsync("#plant_voices-topic", "2");
        await _page.FillAsync("#plant_voices-position", "3");
        foreach (var lever in new[] { "suspend", "plant_voices", "remove_posts", "hide_distant", "hide_similar" })
        {
            await _page.FillAsync($"#{lever}-strength", "0.2");
            await _page.ClickAsync($"#{lever}");
        }

        await Expect(_page.Locator("#history li")).ToHaveCountAsync(5);
        await Expect(_page.Locator("#history")).ToContainTextAsync("Margin: 0.25; Term: 0.5 years");
        await _page.SelectOptionAsync("#speed", "Infinity");
        await _page.ClickAsync("#play");
        await Expect(_page.Locator("#clock")).ToHaveTextAsync("Year 4.0 of 4");

        var download = await _page.RunAndWaitForDownloadAsync(() => _page.ClickAsync("#export"));
        await download.SaveAsAsync(_scratch["lab.toml"]);
        Assert.Contains("topic = 2", _scratch.Read("lab.toml"));
        _scratch.Run("run", "lab.toml", "--out", "a", "--no-report").Succeeds();
        var run = _scratch.Csv("a/runs.csv")[1];
        Assert.NotEqual("0", run["silenced"]);
        await AssertShows("#posts-hidden", run["hidden"]);
        await AssertShows("#turns-silenced", run["silenced"]);
        await AssertShows("#people-suspended", run["silenced_at_end"]);
    }

    /// <summary>The table counts outside_posts since the previous frame, and runs.csv over the whole run.</summary>
    private async Task AssertMeasuresAre(List<Dictionary<string, string>> runs)
    {
        foreach (var measure in MeasureTable.OfTopic.Where(measure => measure.Name != "outside_posts"))
        {
            foreach (var (world, run) in runs.Index())
            {
                await AssertShows($"#measure-{measure.Name}-1-{world}", run[$"{measure.Name}_2"]);
            }
        }

        await AssertShows("#in-force", runs[1]["in_force"]);
    }

    private async Task AssertShows(string selector, string expected)
    {
        static double? Parse(string text) => text == "" ? null : double.Parse(text);
        Assert.Equal(Parse(expected), Parse(await _page.GetAttributeAsync(selector, "data-value")));
    }

    private async Task Set(string key, string value)
    {
        await _page.ClickAsync("#settings summary");
        await _page.FillAsync($"#{key}", value);
        await _page.PressAsync($"#{key}", "Enter");
        await Expect(_page.Locator("#clock")).Not.ToHaveTextAsync("Year 0.0 of 50");
    }

    private async Task TabTo(string id)
    {
        for (var presses = 0; await _page.EvaluateAsync<string>("document.activeElement.id") != id; presses++)
        {
            Assert.InRange(presses, 0, 100);
            await _page.Keyboard.PressAsync("Tab");
        }
    }

    private async Task PlayPast(int year)
    {
        await _page.ClickAsync("#play");
        Scratch.WaitUntil(() => double.Parse(_page.TextContentAsync("#clock").Result.Split(' ')[1]) > year);
        await _page.ClickAsync("#play");
        await Expect(_page.Locator("#play")).ToHaveTextAsync("Play");
    }

    private async Task<List<double>> Numbers(IPage page = null) =>
        [
            .. (
                await (page ?? _page).EvalOnSelectorAllAsync<string[]>(
                    ".chart",
                    "charts => charts.flatMap(chart => [chart.dataset.spread, chart.dataset.latent])"
                )
            ).Select(double.Parse),
        ];
}
