using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Overton.Lab.Messages;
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
        routes.MapGet("/api/setup", DescribeSetup);
        routes.MapPost("/api/sessions", Open);
        routes.MapPost("/api/sessions/{id}", Advance);
        routes.MapPost("/api/sessions/{id}/post", Explain);
        routes.MapPost("/api/export", Export);
        routes.MapPost("/api/page", SavePage);
        routes.MapPost("/api/repeat", Repeat);
    }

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

    private static Task DescribeSetup(HttpContext context) => context.Response.WriteAsJsonAsync(LabSetup.Describe());

    private static async Task Export(HttpContext context)
    {
        var request = await Read(context);
        var toml = ScenarioWriter.ToToml(LabScenario.Read(request.Scenario));
        await context.Response.WriteAsJsonAsync(new ExportView(toml));
    }

    private static async Task SavePage(HttpContext context)
    {
        var request = await Read(context);
        var scenario = LabScenario.Read(request.Scenario);
        var page = SavedPage.Write(scenario, request.Title ?? "A run", request.Notes ?? "", context.RequestAborted);
        context.Response.ContentType = "text/html; charset=utf-8";
        await context.Response.WriteAsync(page, context.RequestAborted);
    }

    private async Task Open(HttpContext context)
    {
        var request = await Read(context);
        var session = new Session(LabScenario.Read(request.Scenario));
        var id = _sessions.Add(session);
        await context.Response.WriteAsJsonAsync(session.Describe(id));
    }

    private async Task Advance(HttpContext context)
    {
        var request = await Read(context);
        var scenario = LabScenario.Read(request.Scenario);
        var stretch = SessionOf(context).Advance(scenario, request, context.RequestAborted);
        await context.Response.WriteAsJsonAsync(stretch);
    }

    private async Task Explain(HttpContext context)
    {
        var request = await Read(context);
        var scenario = LabScenario.Read(request.Scenario);
        var post = SessionOf(context).Explain(scenario, request, context.RequestAborted);
        await context.Response.WriteAsJsonAsync(post);
    }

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
