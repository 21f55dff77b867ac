using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Overton.Lab.Messages;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Lab;

/// <summary>
/// The routes. The page asks for each stretch of a run, and nothing is simulated outside a request, so work stops
/// with the tab. Every request carries its whole scenario, and a session only saves going back to the start.
/// </summary>
internal sealed class LabApi(RepetitionRunner runRepetition)
{
    private readonly SessionStore _sessions = new();
    private int _repeating;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/setup", context => context.Response.WriteAsJsonAsync(LabSetup.Describe()));
        routes.MapPost("/api/sessions", InJson(Open));
        routes.MapPost("/api/sessions/{id}", InJson(Advance));
        routes.MapPost("/api/sessions/{id}/post", InJson(Explain));
        routes.MapPost("/api/export", InJson((_, _, scenario) => new ExportView(ScenarioWriter.ToToml(scenario))));
        routes.MapPost("/api/page", SavePage);
        routes.MapPost("/api/repeat", Repeat);
    }

    private static RequestDelegate InJson<T>(Func<HttpContext, LabRequest, Scenario, T> answer) =>
        async context =>
        {
            var request = await Read(context);
            await context.Response.WriteAsJsonAsync(answer(context, request, LabScenario.Read(request.Scenario)));
        };

    private static async Task<LabRequest> Read(HttpContext context)
    {
        if (!context.Request.HasJsonContentType())
        {
            throw new BadHttpRequestException("Send application/json.", StatusCodes.Status415UnsupportedMediaType);
        }

        var request = await JsonSerializer.DeserializeAsync<LabRequest>(
            context.Request.Body,
            JsonSerializerOptions.Web,
            context.RequestAborted
        );
        return request ?? throw new JsonException();
    }

    private static async Task SavePage(HttpContext context)
    {
        var request = await Read(context);
        var scenario = LabScenario.Read(request.Scenario);
        var page = SavedPage.Write(scenario, request.Title ?? "A run", request.Notes ?? "", context.RequestAborted);
        context.Response.ContentType = "text/html; charset=utf-8";
        await context.Response.WriteAsync(page, context.RequestAborted);
    }

    private SessionView Open(HttpContext context, LabRequest request, Scenario scenario)
    {
        var session = new Session(scenario);
        return session.Describe(_sessions.Add(session));
    }

    private Stretch Advance(HttpContext context, LabRequest request, Scenario scenario) =>
        SessionOf(context).Advance(scenario, request, context.RequestAborted);

    private PostView Explain(HttpContext context, LabRequest request, Scenario scenario) =>
        SessionOf(context).Explain(scenario, request, context.RequestAborted);

    private Session SessionOf(HttpContext context) =>
        _sessions.Find((string)context.Request.RouteValues["id"]!)
        ?? throw new BadHttpRequestException("This run is no longer held.", StatusCodes.Status404NotFound);

    /// <summary>Sends a line of JSON after each finished replicate.</summary>
    private async Task Repeat(HttpContext context)
    {
        var request = await Read(context);
        var repetition = new Repetition(LabScenario.Read(request.Scenario), request.Replicates);
        if (Interlocked.Exchange(ref _repeating, 1) == 1)
        {
            throw new BadHttpRequestException(
                "Another comparison is being repeated; wait for it, or stop it.",
                StatusCodes.Status429TooManyRequests
            );
        }

        var updates = Channel.CreateUnbounded<RepeatUpdate>();
        var cancellation = context.RequestAborted;
        var work = Task.Run(() => RunAndRelease(repetition, updates.Writer, cancellation));
        context.Response.ContentType = "application/x-ndjson";
        await foreach (var update in updates.Reader.ReadAllAsync(cancellation))
        {
            var line = JsonSerializer.Serialize(update, JsonSerializerOptions.Web) + "\n";
            await context.Response.WriteAsync(line, cancellation);
        }

        await work;
    }

    private void RunAndRelease(
        Repetition repetition,
        ChannelWriter<RepeatUpdate> updates,
        CancellationToken cancellation
    )
    {
        try
        {
            runRepetition(repetition, update => updates.TryWrite(update), cancellation);
        }
        finally
        {
            _repeating = 0;
            updates.Complete();
        }
    }
}
