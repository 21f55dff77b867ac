using System.Net;
using System.Net.Http.Json;
using System.Net.NetworkInformation;
using System.Text;
using System.Text.Json.Nodes;
using Overton.Lab;
using Overton.Lab.Messages;

namespace Overton.Tests;

public sealed class LabServerTests : IAsyncLifetime
{
    private readonly HttpClient _client = new(new SocketsHttpHandler { UseProxy = false });
    private LabServer _server;

    private RepetitionRunner _runRepetition = Repetition.RunOnAllThreads;

    public async ValueTask InitializeAsync()
    {
        _server = await LabServer.StartAsync(0, default, (repetition, report, cancellation) =>
            _runRepetition(repetition, report, cancellation)
        );
        _client.BaseAddress = new Uri(_server.Address);
    }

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
    [InlineData("sessions", "{'scenario':{'model':{'network':'follows.csv'}}}", "the lab reads no files")]
    [InlineData("sessions", "{'scenario':{'model':{'network':{'file':'follows.csv'}}}}", "the lab reads no files")]
    [InlineData(
        "page",
        "{'scenario':{'model':{'network':{'generator':'complete','file':'a.csv'}}}}",
        "file: unknown key"
    )]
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
        var id = (await Ask("sessions", "{'scenario':{}}"))["id"];
        var answer = await Ask($"sessions/{id}", "{'scenario':{},'frames':2000000000}");
        Assert.InRange(answer["frames"].AsArray().Count, 2, 26);

        var refusal = await Ask($"sessions/{id}", "{'scenario':{'intervention':[{'kind':'cost_hike','at':5}]}}");
        Assert.Contains("past", (string)refusal["problems"][0]);
    }

    [Theory]
    [InlineData("watch", "'spread'")]
    [InlineData("after_onset", "500")]
    public async Task An_intervention_that_waits_is_refused_with_where_to_run_it(string key, string value)
    {
        var intervention = $"{{'kind':'moderate_elites','at':0,'lasts':90000,'{key}':{value}}}";
        var refusal = await Ask("sessions", $"{{'scenario':{{'intervention':[{intervention}]}}}}");
        var problem = (string)Assert.Single(refusal["problems"].AsArray());
        Assert.Contains($"{key}: in the lab an intervention starts at a time", problem);
    }

    public static TheoryData<string, string> OptionsOtherThanTiming()
    {
        TheoryData<string, string> cases = [];
        foreach (var rule in KindRule.All)
        {
            foreach (var option in rule.Options.Except(InterventionOption.Timing).Where(each => !each.IsOfStrategy))
            {
                cases.Add(Words.Of(rule.Kind), option.Key);
            }
        }

        return cases;
    }

    [Theory]
    [MemberData(nameof(OptionsOtherThanTiming))]
    public async Task An_option_is_described_and_exported_and_cannot_change_once_started(string kind, string key)
    {
        string Body(string option) =>
            $"{{'frames':1,'scenario':{{'intervention':[{{'kind':'{kind}','at':0{option}}}]}}}}";

        var setup = await _client.GetFromJsonAsync<JsonNode>("/api/setup");
        var options = setup["kinds"].AsArray().Single(each => (string)each["key"] == kind)["options"].AsArray();
        var byDefault = (string)options.Single(each => (string)each["key"] == key)["default"];
        var domain = KindRule.All.Single(rule => Words.Of(rule.Kind) == kind).OptionOf(key).Domain;
        var value = domain is TimeDomain || key == "topic" ? "2" : "0.375";
        var changed = Body($",'{key}':{value}");
        Assert.Contains($"{key} = {value}", (string)(await Ask("export", changed))["toml"]);

        var session = $"sessions/{(await Ask("sessions", Body("")))["id"]}";
        await Ask(session, Body(""));
        var speltOut = await Post(session, Body(byDefault == "" ? "" : $",'{key}':{byDefault}"));
        Assert.Equal(HttpStatusCode.OK, speltOut.StatusCode);

        var refusal = await Ask(session, changed);
        Assert.Contains("change the run's past", (string)refusal["problems"]?[0]);
    }

    [Fact]
    public async Task Repeating_stops_when_its_reader_goes_away()
    {
        const string Body = "{'scenario':{'model':{'duration':1000}},'replicates':20}";
        var ended = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        var done = 0;

        // The work is held after its first replicate until it is cancelled, so no machine can finish it first.
        _runRepetition = (repetition, report, cancellation) =>
        {
            // Callbacks run in reverse order, so this one comes after any that the runner adds.
            var cancelled = new TaskCompletionSource();
            using var registration = cancellation.Register(cancelled.SetResult);

            void ReportAndHold(RepeatUpdate update)
            {
                done = update.Done;
                report(update);
                if (done == 1)
                {
                    cancelled.Task.Wait(TimeSpan.FromSeconds(30), CancellationToken.None);
                }
            }

            try
            {
                repetition.Run(threads: 1, ReportAndHold, cancellation);
            }
            finally
            {
                ended.SetResult();
            }
        };

        var handler = new SocketsHttpHandler { UseProxy = false, MaxResponseDrainSize = 0 };
        using var leaver = new HttpClient(handler) { BaseAddress = _client.BaseAddress };
        var request = new HttpRequestMessage(HttpMethod.Post, "/api/repeat") { Content = Json(Body) };
        using (await leaver.SendAsync(request, HttpCompletionOption.ResponseHeadersRead))
        {
            Assert.Equal(HttpStatusCode.TooManyRequests, (await Post("repeat", Body)).StatusCode);
        }

        await ended.Task;
        Assert.Equal(1, done);

        _runRepetition = Repetition.RunOnAllThreads;
        Scratch.WaitUntil(() => Post("repeat", Body).Result.IsSuccessStatusCode);
    }

    [Theory]
    [InlineData("", "'time':-1", "time: -1 is out of range; allowed: 0 to 10000000")]
    [InlineData("/post", "'time':500,'after':499", "after: 499 is out of range; allowed: 500 to 10000000")]
    [InlineData("/post", "'world':2", "world: 2 is out of range; allowed: 0 to 1")]
    [InlineData("/post", "'topic':2", "topic: 2 is out of range; allowed: 0 to 1")]
    public async Task A_moment_or_a_post_outside_the_run_is_refused(string route, string fields, string message)
    {
        var id = (await Ask("sessions", "{'scenario':{}}"))["id"];
        var refusal = await Ask($"sessions/{id}{route}", $"{{'scenario':{{}},{fields}}}");
        Assert.Equal(message, (string)refusal["problems"][0]);
    }

    private static StringContent Json(string body) => new(body.Replace('\'', '"'), Encoding.UTF8, "application/json");

    private async Task<JsonNode> Ask(string route, string body)
    {
        var response = await Post(route, body);
        return await response.Content.ReadFromJsonAsync<JsonNode>();
    }

    private Task<HttpResponseMessage> Post(string route, string body) => _client.PostAsync($"/api/{route}", Json(body));
}
