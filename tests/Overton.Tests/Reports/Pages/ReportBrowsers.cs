using Overton.Reports.Pages;
using PuppeteerSharp;
using Page = Overton.Reports.Pages.Page;

namespace Overton.Tests;

/// <summary>
/// Two pages, and the Chromium and Firefox on the PATH, each made once. Playwright drives only its own build of
/// Firefox, so these tests use Puppeteer.
/// </summary>
public sealed class ReportBrowsers : IAsyncDisposable
{
    /// <summary>The built-in comparison, in a small model.</summary>
    public const string Comparison = "comparison";

    /// <summary>A table as wide as a search's, one longer than a sheet, and names that try to break the page.</summary>
    public const string Awkward = "awkward";

    public const string Hostile = "\"><img src=x><script>document.title='run'</script></details><!-- &amp;";
    public const int Finalists = 15;
    public const int Keys = 4;
    public const int LongRows = 100;

    /// <summary>Puppeteer joins the arguments without quoting them.</summary>
    private const string NoHosts = "--host-resolver-rules=\"MAP * ~NOTFOUND\"";

    private readonly Scratch _scratch = new();
    private readonly Dictionary<SupportedBrowser, IPage> _tabs = [];

    /// <summary>No two are the same, so each can be looked for.</summary>
    public static string ValueOf(int key, int finalist) => $"{key}.0{627 + finalist}";

    /// <summary>Skips the test if the browser is missing.</summary>
    public async Task<IPage> Open(SupportedBrowser browser, string page, int width = 1366, int height = 768)
    {
        if (!_tabs.TryGetValue(browser, out var tab))
        {
            var started = await Puppeteer.LaunchAsync(OptionsOf(browser));
            tab = _tabs[browser] = await started.NewPageAsync();
        }

        var path = _scratch[$"{page}/report.html"];
        if (!File.Exists(path))
        {
            (page == Comparison ? (Action)WriteComparison : WriteAwkward)();
        }

        await tab.SetViewportAsync(new ViewPortOptions { Width = width, Height = height });
        await tab.GoToAsync(new Uri(path).AbsoluteUri);
        return tab;
    }

    public async ValueTask DisposeAsync()
    {
        foreach (var tab in _tabs.Values)
        {
            await tab.Browser.DisposeAsync();
        }

        _scratch.Dispose();
    }

    /// <summary>Each gets a fresh profile, and can look up no host.</summary>
    private static LaunchOptions OptionsOf(SupportedBrowser browser)
    {
        var isFirefox = browser == SupportedBrowser.Firefox;
        var program = isFirefox
            ? Scratch.OnPath("firefox-esr", "firefox")
            : Scratch.OnPath("chromium", "chromium-browser", "google-chrome");
        Assert.SkipWhen(program is null, $"{browser} is not on the PATH.");
        return new LaunchOptions
        {
            Browser = browser,
            ExecutablePath = program,
            Timeout = 120_000,
            Args = isFirefox ? [] : ["--no-sandbox", "--no-proxy-server", NoHosts],
            ExtraPrefsFirefox = new Dictionary<string, object>
            {
                ["network.dns.disabled"] = true,
                ["network.proxy.type"] = 0,
                ["network.captive-portal-service.enabled"] = false,
                ["network.connectivity-service.enabled"] = false,
                ["app.update.disabledForTesting"] = true,
                ["app.normandy.enabled"] = false,
                ["extensions.update.enabled"] = false,
                ["datareporting.policy.dataSubmissionEnabled"] = false,
                ["datareporting.healthreport.uploadEnabled"] = false,
                ["toolkit.telemetry.enabled"] = false,
            },
        };
    }

    private static TextTable FinalistsTable()
    {
        var finalists = Enumerable.Range(1, Finalists).ToList();
        List<object[]> rows = [];
        for (var key = 0; key < Keys; key++)
        {
            var values = finalists.Select(finalist => ValueOf(key, finalist));
            rows.Add(["suspensions.after_violations", "0.001 to 1000", .. values]);
        }

        return new TextTable(["key", "searched", .. finalists.Select(finalist => $"finalist {finalist}")], rows);
    }

    /// <summary>Without a series and with one topic, it has half as many figures to draw.</summary>
    private void WriteComparison()
    {
        var lines = File.ReadLines(Path.Combine(Scratch.Repository, "scenarios", "comparison.toml"));
        _scratch.Write(
            "small.toml",
            string.Join('\n', lines.Where(line => !line.StartsWith("series =", StringComparison.Ordinal)))
        );
        string[] smaller = ["--set", "agents=30", "--set", "topics=1", "--set", "duration=8 years"];
        _scratch.Run(["run", "small.toml", "--out", Comparison, .. smaller]).Succeeds();
    }

    private void WriteAwkward()
    {
        var unbroken = new string('W', 90);
        object[] names = [new Link(Hostile, "arm"), new Tag(Hostile, "bad"), new Mark('▲', "1", "bad", Hostile)];
        string[] kinds = [.. Enumerable.Repeat("balance_attention", 10)];
        object[] changes = [.. Enumerable.Repeat(new Mark('▲', "0.077 (+0.024)", "bad", ""), 10)];
        var counted = Enumerable.Range(1, LongRows).Select(object[] (row) => [$"row{row}", row]);
        using var folder = OutputFiles.Open(_scratch[Awkward], default);
        new Page(Hostile)
            .Question(Hostile)
            .Answer([Hostile, unbroken])
            .Table(new TextTable(["arm", Hostile, unbroken], [names, [unbroken, unbroken, unbroken]]))
            .Table(new TextTable(["arm", unbroken], [new object[] { unbroken, unbroken }]))
            .Section(Hostile)
            .Heading(Hostile, "arm")
            .List([new ListItem(Hostile, Hostile, Hostile)])
            .Code(Hostile + unbroken + unbroken)
            .Section(unbroken)
            .Table(FinalistsTable())
            .Table(new TextTable([.. changes.Select(_ => "seen")], [changes]))
            .Table(new TextTable([.. kinds], [kinds]))
            .Table(new TextTable(["repeated", "count"], [.. counted]))
            .Save(folder);
        folder.Commit();
    }
}
