using System.Security.Cryptography;
using System.Text.Json;
using System.Threading.Channels;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Routing;
using Overton.Studies;
using Overton.Studies.Scenarios;

namespace Overton.Lab;

/// <summary>
/// The routes. The page asks for each stretch of a run, and nothing is simulated outside a request, so work stops with the tab.
/// Every request carries its whole scenario, and a session only saves going back to the start.
/// </summary>
internal sealed class LabApi
{
    private const int MostSessions = 8;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(string Id, Session Session)> _sessions = [];
    private int _repeating;

    public void Map(IEndpointRouteBuilder routes)
    {
        routes.MapGet("/api/setup", context => context.Response.WriteAsJsonAsync(LabSetup.Describe()));
        routes.MapPost("/api/sessions", context => Answer(context, (_, scenario) => Open(scenario)));
        routes.MapPost("/api/sessions/{id}", context =>
            Answer(context, (request, scenario) =>
                Find((string)context.Request.RouteValues["id"]!)
                    .Advance(scenario, request.Frames, request.Person, context.RequestAborted)
            )
        );
        routes.MapPost("/api/export", context =>
            Answer(context, (_, scenario) => new { Toml = ScenarioWriter.ToToml(scenario) })
        );
        routes.MapPost("/api/repeat", Repeat);
    }

    private static async Task<(LabRequest, Scenario)> Read(HttpContext context)
    {
        if (!context.Request.HasJsonContentType())
        {
            throw new BadHttpRequestException("Send application/json.", StatusCodes.Status415UnsupportedMediaType);
        }

        var request = await JsonSerializer.DeserializeAsync<LabRequest>(
            context.Request.Body,
            JsonSerializerOptions.Web,
            context.RequestAborted
        ) ?? throw new JsonException();
        return (request, LabScenario.Read(request.Scenario));
    }

    private static async Task Answer(HttpContext context, Func<LabRequest, Scenario, object> answer)
    {
        var (request, scenario) = await Read(context);
        await context.Response.WriteAsJsonAsync(answer(request, scenario));
    }

    private object Open(Scenario scenario)
    {
        var (id, session) = (RandomNumberGenerator.GetHexString(24), new Session(scenario));
        lock (_sessions)
        {
            _sessions.Add((id, session));
            _sessions.RemoveRange(0, Math.Max(0, _sessions.Count - MostSessions));
        }

        return session.Describe(id);
    }

    private Session Find(string id)
    {
        lock (_sessions)
        {
            var found = _sessions.Find(entry => entry.Id == id);
            if (!_sessions.Remove(found))
            {
                throw new BadHttpRequestException("This run is no longer held.", StatusCodes.Status404NotFound);
            }

            _sessions.Add(found);
            return found.Session;
        }
    }

    /// <summary>Sends a line of JSON after each finished replicate.</summary>
    private async Task Repeat(HttpContext context)
    {
        var (request, scenario) = await Read(context);
        var repetition = new Repetition(scenario, request.Replicates);
        if (Interlocked.Exchange(ref _repeating, 1) == 1)
        {
            throw new BadHttpRequestException(
                "Another comparison is being repeated; wait for it, or stop it.",
                StatusCodes.Status429TooManyRequests
            );
        }

        var updates = Channel.CreateUnbounded<RepeatUpdate>();
        var work = Task.Run(() =>
        {
            try
            {
                repetition.Run(update => updates.Writer.TryWrite(update), context.RequestAborted);
            }
            finally
            {
                _repeating = 0;
                updates.Writer.Complete();
            }
        });
        context.Response.ContentType = "application/x-ndjson";
        await foreach (var update in updates.Reader.ReadAllAsync(context.RequestAborted))
        {
            await context.Response.WriteAsync(
                JsonSerializer.Serialize(update, JsonSerializerOptions.Web) + "\n",
                context.RequestAborted
            );
        }

        await work;
    }

    private sealed record LabRequest(JsonElement Scenario, int Frames = 0, int? Person = null, int Replicates = 20);
}
