using System.Net;
using System.Text.Json;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;
using Overton.Lab.Messages;
using Overton.Studies;

namespace Overton.Lab;

/// <summary>Serves the page and its API to this machine's own browser, and to nothing else.</summary>
internal sealed class LabServer(WebApplication app) : IAsyncDisposable
{
    private const int MostRequestBytes = 64 * 1024;

    private static readonly Dictionary<string, string> MediaTypes = new()
    {
        [".html"] = "text/html",
        [".css"] = "text/css",
        [".js"] = "text/javascript",
    };

    public string Address => app.Urls.Single();

    /// <summary>Port 0 takes any free one.</summary>
    public static async Task<LabServer> StartAsync(
        int port,
        CancellationToken cancellation,
        RepetitionRunner? runRepetition = null
    )
    {
        // The empty builder reads no environment variables or settings files, which could otherwise add listeners.
        var builder = WebApplication.CreateEmptyBuilder(new WebApplicationOptions());
        builder
            .WebHost.UseKestrelCore()
            .ConfigureKestrel(kestrel =>
            {
                kestrel.Listen(IPAddress.Loopback, port);
                kestrel.Limits.MaxRequestBodySize = MostRequestBytes;
            });
        builder.Services.AddRoutingCore().AddSingleton<IHostLifetime, CallersLifetime>();

        var app = builder.Build();
        app.Use(Guard);
        app.MapGet("/{file=index.html}", ServeFile);
        new LabApi(runRepetition ?? Repetition.RunOnAllThreads).Map(app);
        await app.StartAsync(cancellation);

        WarmUp();
        return new LabServer(app);
    }

    public async ValueTask DisposeAsync()
    {
        await app.StopAsync(new CancellationToken(canceled: true));
        await app.DisposeAsync();
    }

    /// <summary>Compiles the code behind the first picture before the browser asks for it.</summary>
    private static void WarmUp()
    {
        var session = new Session(LabScenario.Read(JsonElement.Parse("{}")));
        JsonSerializer.Serialize(LabSetup.Describe(), JsonSerializerOptions.Web);
        JsonSerializer.Serialize(session.Describe(""), JsonSerializerOptions.Web);
    }

    /// <summary>
    /// Any site can make a browser call 127.0.0.1, or point its own name there; such calls show in Origin or Host.
    /// </summary>
    private static bool IsFromOwnPage(HttpRequest request)
    {
        var origin = request.Headers.Origin;
        var hasOwnHost = request.Host.Host is "127.0.0.1" or "localhost";
        var hasOwnOrigin = origin.Count == 0 || origin == $"http://{request.Host}";
        return hasOwnHost && hasOwnOrigin;
    }

    private static Refusal RefusalOf(Exception error) =>
        error switch
        {
            InputException refused => new Refusal(refused.Problems),
            JsonException => new Refusal(["The request is not the JSON that was expected."]),
            _ => new Refusal([error.Message]),
        };

    private static async Task Guard(HttpContext context, RequestDelegate next)
    {
        var response = context.Response;
        response.Headers.ContentSecurityPolicy = "default-src 'self'; img-src data:; frame-ancestors 'none'";
        response.Headers.XContentTypeOptions = "nosniff";
        response.Headers.CacheControl = "no-store";
        try
        {
            if (!IsFromOwnPage(context.Request))
            {
                throw new BadHttpRequestException(
                    "The lab answers only its own page, at 127.0.0.1.",
                    StatusCodes.Status403Forbidden
                );
            }

            await next(context);
        }
        catch (Exception error)
            when (error is InputException or BadHttpRequestException or JsonException && !response.HasStarted)
        {
            response.StatusCode = (error as BadHttpRequestException)?.StatusCode ?? StatusCodes.Status400BadRequest;
            await response.WriteAsJsonAsync(RefusalOf(error));
        }
        catch (OperationCanceledException) when (context.RequestAborted.IsCancellationRequested)
        {
            // The tab was closed.
        }
    }

    private static async Task ServeFile(HttpContext context)
    {
        var name = (string)context.Request.RouteValues["file"]!;
        await using var file = typeof(LabServer).Assembly.GetManifestResourceStream(name)
            ?? throw new BadHttpRequestException("No such page.", StatusCodes.Status404NotFound);
        context.Response.ContentType = $"{MediaTypes[Path.GetExtension(name)]}; charset=utf-8";
        await file.CopyToAsync(context.Response.Body, context.RequestAborted);
    }

    /// <summary>Leaves Ctrl-C to the command line.</summary>
    private sealed class CallersLifetime : IHostLifetime
    {
        public Task WaitForStartAsync(CancellationToken cancellationToken) => Task.CompletedTask;

        public Task StopAsync(CancellationToken cancellationToken) => Task.CompletedTask;
    }
}
