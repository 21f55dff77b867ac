using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using System.Text.Json.Nodes;
using Overton.Lab;

namespace Overton.Tests;

public sealed class LabServerTests : IAsyncLifetime
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private LabServer _server;

    public async ValueTask InitializeAsync() =>
        _client.BaseAddress = new Uri((_server = await LabServer.StartAsync(0, default)).Address);

    public async ValueTask DisposeAsync()
    {
        _client.Dispose();
        await _server.DisposeAsync();
    }

    [Fact]
    public void It_listens_on_loopback_alone_and_a_second_lab_on_its_port_is_told_why()
    {
        var port = _client.BaseAddress.Port;
        Assert.Equal(
            [IPAddress.Loopback],
            IPGlobalProperties
                .GetIPGlobalProperties()
                .GetActiveTcpListeners()
                .Where(end => end.Port == port)
                .Select(end => end.Address)
        );
        using var scratch = new Scratch();
        scratch.Run("lab", "--port", $"{port}").Fails(1, $"port {port} is in use");
    }

    [Theory]
    [InlineData("Host", "elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "http://elsewhere.example", HttpStatusCode.Forbidden)]
    [InlineData("Origin", "null", HttpStatusCode.Forbidden)]
    [InlineData("Host", "localhost", HttpStatusCode.OK)]
    public async Task A_foreign_host_or_origin_is_refused(string header, string value, HttpStatusCode status)
    {
        _client.DefaultRequestHeaders.Add(header, value);
        Assert.Equal(status, (await _client.GetAsync("/")).StatusCode);
        Assert.Equal(status, (await Post("sessions", "{'scenario':{}}")).StatusCode);
    }

    [Theory]
    [InlineData(
        "sessions",
        "{'scenario':{'model':{'pull':2}}}",
        "pull: 2 is out of range; allowed: a number from 0 to 1"
    )]
    [InlineData("sessions", "{'scenario':{'model':{'pull':'0,5'}}}", "decimal comma")]
    [InlineData("sessions", "{'scenario':{'model':{'agents':5000}}}", "2 to 500 in the lab")]
    [InlineData("sessions", "{'scenario':{'model':{'duration':'900 years'}}}", "up to 200 years")]
    [InlineData("sessions", "{'scenario':{'model':{'network':'follows.csv'}}}", "network: unknown key")]
    [InlineData("sessions", "{'scenario':{'sweep':{'pull':[0,1]}}}", "sweep: unknown key")]
    [InlineData("sessions", "{'scenario':7}", "not the JSON")]
    [InlineData("export", "{", "not the JSON")]
    [InlineData("repeat", "{'scenario':{},'replicates':100000}", "2 to 200")]
    [InlineData(
        "repeat",
        "{'scenario':{'model':{'agents':500,'duration':'200 years'}},'replicates':200}",
        "too much work"
    )]
    public async Task Bad_or_oversized_requests_are_refused_with_the_reason(string route, string body, string message)
    {
        var response = await Post(route, body);
        Assert.Equal(HttpStatusCode.BadRequest, response.StatusCode);
        Assert.Contains(message, (string)(await response.Content.ReadFromJsonAsync<JsonNode>())["problems"][0]);
    }

    [Fact]
    public async Task A_request_is_bounded_and_cannot_change_the_past()
    {
        var id = (await (await Post("sessions", "{'scenario':{}}")).Content.ReadFromJsonAsync<JsonNode>())["id"];
        var answer = await (
            await Post($"sessions/{id}", "{'scenario':{},'frames':2000000000}")
        ).Content.ReadFromJsonAsync<JsonNode>();
        Assert.InRange(answer["frames"].AsArray().Count, 2, 26);
        Assert.Contains(
            "past",
            await (
                await Post($"sessions/{id}", "{'scenario':{'intervention':[{'kind':'cost_hike','at':5}]}}")
            ).Content.ReadAsStringAsync()
        );
    }

    [Fact]
    public async Task Repeating_stops_when_its_reader_goes_away()
    {
        const string Short = "{'scenario':{'model':{'duration':1000}},'replicates':2}";
        using var leaver = new HttpClient(new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 })
        {
            BaseAddress = _client.BaseAddress,
        };
        var request = new HttpRequestMessage(HttpMethod.Post, "/api/repeat")
        {
            Content = Json("{'scenario':{},'replicates':200}"),
        };
        using (await leaver.SendAsync(request, HttpCompletionOption.ResponseHeadersRead))
        {
            Assert.Equal(HttpStatusCode.TooManyRequests, (await Post("repeat", Short)).StatusCode);
        }

        // The 200 replicates would hold the only place for minutes.
        Scratch.WaitUntil(() => Post("repeat", Short).Result.IsSuccessStatusCode);
    }

    [Theory]
    [InlineData(0, Outcome.Consensus, Outcome.Consensus, false)]
    [InlineData(1, Outcome.Constrained, Outcome.Constrained, false)]
    [InlineData(2, Outcome.Runaway, Outcome.Runaway, true)]
    [InlineData(3, Outcome.Constrained, Outcome.Runaway, true)]
    [InlineData(4, Outcome.Runaway, Outcome.Consensus, true)]
    public void Each_preset_shows_what_its_notes_promise(int preset, Outcome untouched, Outcome intervened, bool latent)
    {
        var grid = new Grid(Scenario.Parse(LabSetup.Presets[preset].Scenario));
        var batch = Runs.Finish([grid.ConditionOf(0, 0), grid.ConditionOf(0, grid.Arms - 1)]);
        Assert.Equal((untouched, intervened), (batch.Result(0).Topics[1].Outcome, batch.Result(1).Topics[1].Outcome));
        Assert.Equal(latent, batch.Result(1).Topics[1].LatentOutside > 1);
    }

    private static StringContent Json(string body) => new(body.Replace('\'', '"'), Encoding.UTF8, "application/json");

    private Task<HttpResponseMessage> Post(string route, string body) => _client.PostAsync($"/api/{route}", Json(body));
}
