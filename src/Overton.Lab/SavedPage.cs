using System.Text;
using System.Text.Json;
using System.Text.RegularExpressions;
using Overton.Lab.Messages;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Lab;

/// <summary>
/// One HTML file that plays a whole run with no server: index.html without its live parts, with the style, the
/// modules of player.js and the frames inside it.
/// </summary>
internal static partial class SavedPage
{
    /// <summary>The rest of 5 MB is for the code, and for notes of the size that a request can hold.</summary>
    private const int MostFrameBytes = 4_200_000;

    private const string Player = "player.js";

    /// <summary>Nothing may be fetched, so the page works the same on a course site as on a train.</summary>
    private const string Policy =
        "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:";

    public static string Write(Scenario scenario, string title, string notes, CancellationToken cancellation)
    {
        var timeline = new Timeline(scenario);
        var session = Views.SessionOf(timeline, id: "");
        List<Frame> frames = [];
        while (!timeline.HasEnded)
        {
            cancellation.ThrowIfCancellationRequested();
            timeline.PlayFrame();
            frames.Add(Views.FrameOf(timeline.Present));
        }

        var setup = LabSetup.Describe() with { Presets = [], Lesson = [], Parameters = [], Networks = [] };
        var run = new SavedRun(title, notes, ScenarioWriter.ToToml(scenario), session, Thinned(frames), setup);

        // The serializer escapes "<", so no note can end its script element.
        var head = $"""
            <meta http-equiv="Content-Security-Policy" content="{Policy}">
            <style>{Resource("lab.css")}</style>
            <script type="importmap">{ToJson(new { Imports = Modules() })}</script>
            <script type="application/json" id="saved-run">{ToJson(run)}</script>
            <script type="module">import '{Player}';</script>
            """;
        return LivePart().Replace(Resource("index.html"), "").Replace("<!-- saved head -->", head);
    }

    /// <summary>Evenly spaced frames that fit, counted back from the last.</summary>
    private static List<Frame> Thinned(List<Frame> frames)
    {
        var largest = frames.Max(frame => ToJson(frame).Length + 1);
        var stride = ((frames.Count - 1) / (MostFrameBytes / largest)) + 1;
        return [.. frames.Where((_, index) => (frames.Count - 1 - index) % stride == 0)];
    }

    /// <summary>The player and all that it imports, as data addresses by file name.</summary>
    private static Dictionary<string, string> Modules()
    {
        Dictionary<string, string> modules = [];
        Queue<string> wanted = new([Player]);
        while (wanted.TryDequeue(out var name))
        {
            if (modules.ContainsKey(name))
            {
                continue;
            }

            // A data address has no folder that "./" could mean.
            var source = Resource(name);
            var bytes = Encoding.UTF8.GetBytes(Import().Replace(source, "from '$1';"));
            modules[name] = $"data:text/javascript;charset=utf-8;base64,{Convert.ToBase64String(bytes)}";
            foreach (Match import in Import().Matches(source))
            {
                wanted.Enqueue(import.Groups[1].Value);
            }
        }

        return modules;
    }

    private static string Resource(string name)
    {
        using var reader = new StreamReader(typeof(SavedPage).Assembly.GetManifestResourceStream(name)!);
        return reader.ReadToEnd();
    }

    private static string ToJson<T>(T value) => JsonSerializer.Serialize(value, JsonSerializerOptions.Web);

    [GeneratedRegex(@"from '\./([\w-]+\.js)';")]
    private static partial Regex Import();

    [GeneratedRegex("<!-- live -->.*?<!-- /live -->", RegexOptions.Singleline)]
    private static partial Regex LivePart();
}
