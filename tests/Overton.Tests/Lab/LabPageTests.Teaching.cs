using Deque.AxeCore.Playwright;
using Microsoft.Playwright;
using Overton.Lab;
using static Microsoft.Playwright.Assertions;

namespace Overton.Tests;

// The lesson, single posts, saved pages and accessibility.
public sealed partial class LabPageTests
{
    [Fact]
    public async Task The_lesson_leads_through_its_steps_and_a_changed_setting_keeps_its_intervention()
    {
        await _page.ClickAsync("#lesson-start");
        await Expect(_page.Locator(".chart")).ToHaveCountAsync(2);
        foreach (var step in Lesson.Steps.Skip(1))
        {
            await _page.ClickAsync("#lesson-next");
            await Expect(_page.Locator("#notes")).ToHaveTextAsync(step.Notes);
        }

        await _page.FillAsync("#pull", "0.45");
        await _page.PressAsync("#pull", "Enter");
        await Set("duration", "16");
        await Expect(_page.Locator("#clock")).ToHaveTextAsync("Year 0.0 of 16");
        await Expect(_page.Locator("#history")).ToContainTextAsync("from year 10 to 15");
        await Expect(_page.Locator("#notes")).ToHaveTextAsync(Lesson.Steps[^1].Notes);
        await Expect(_page.Locator("#departure")).ToContainTextAsync("may differ from these notes");

        await _page.FillAsync("#duration", "10 posts");
        await _page.PressAsync("#duration", "Enter");
        await Expect(_page.Locator("#clock")).ToHaveTextAsync("Post 0 of 10");
        await Expect(_page.Locator("#departure")).ToContainTextAsync("do not fit, and are left out");
    }

    [Fact]
    public async Task A_step_draws_the_post_that_it_tells_and_the_whole_page_is_accessible()
    {
        await _page.GetByRole(AriaRole.Button, new() { Name = "Latent extremism" }).ClickAsync();
        await Expect(_page.Locator("#history")).ToContainTextAsync("from year 10");
        await DragTo(_page, 10, "Year 1.0 of 50");
        await _page.ClickAsync("#step");
        await _page.ClickAsync("#next-post");
        await Expect(_page.Locator("#post-figure")).ToContainTextAsync("at post 200,002");

        var worlds = new LivePair(new ModelSettings { WindowWidth = 1, AttentionBias = 0.75 }, seed: 1, []);
        var post = worlds.Witness(LivePair.Intervened).Next(200_001, null, null, default);
        await Expect(_page.Locator("#post-sentence")).ToHaveTextAsync(PostSentence.Of(post));
        var inGroupPosts = post.Identities.Sum(identity => identity.InGroupPosts.Length);
        await Expect(_page.Locator("#post-figure > svg .in-group")).ToHaveCountAsync(inGroupPosts);

        // Before the first post every identity is silent.
        await _page.FillAsync("#person", "3");
        await _page.PressAsync("#person", "Enter");
        await DragTo(_page, 0, "Year 0.0 of 50");
        await _page.ClickAsync("#next-post");
        await Expect(_page.Locator("#post-sentence")).ToContainTextAsync("Person 3 ");
        await Expect(_page.Locator("td.silent")).ToHaveCountAsync(8);
        await _page.EvaluateAsync("document.querySelectorAll('details').forEach(each => (each.open = true))");
        await AssertAccessible(_page);
        await _page.EmulateMediaAsync(new() { ColorScheme = ColorScheme.Dark });
        await AssertAccessible(_page);
    }

    [Fact]
    public async Task A_saved_page_plays_and_scrubs_from_a_file_with_no_network()
    {
        const string Notes = "</script><b>Week 3</b> $1 <!-- live -->: café";
        await Set("duration", "4 years");
        await DragTo(_page, 250, "Year 2.0 of 4");
        await _page.ClickAsync("#moderate_elites");
        await DragTo(_page, 400, "Year 3.2 of 4");
        var live = await Numbers();
        await _page.FillAsync("#page-notes", Notes);
        var download = await _page.RunAndWaitForDownloadAsync(() => _page.ClickAsync("#save-page"));
        await download.SaveAsAsync(_scratch["overton.html"]);
        Assert.InRange(new FileInfo(_scratch["overton.html"]).Length, 1, 5_000_000);

        await using var offline = await chromium.Browser.NewContextAsync(new() { Offline = true });
        var saved = await offline.NewPageAsync();
        List<string> requests = [];
        saved.Request += (_, request) => requests.Add(request.Url);
        saved.PageError += (_, error) => _errors.Add(error);
        var address = new Uri(_scratch["overton.html"]).AbsoluteUri;
        await saved.GotoAsync(address);

        await Expect(saved.Locator("#notes")).ToHaveTextAsync(Notes);
        await Expect(saved.Locator("#history")).ToContainTextAsync("from year 2");
        await saved.SelectOptionAsync("#speed", "6");
        await saved.ClickAsync("#play");
        await Expect(saved.Locator("#clock")).ToHaveTextAsync("Year 4.0 of 4");
        await DragTo(saved, 400, "Year 3.2 of 4");
        Assert.Equal(live, await Numbers(saved));
        Assert.Equal([address], requests.Where(url => !url.StartsWith("data:", StringComparison.Ordinal)));
        await AssertAccessible(saved);
    }

    private static async Task DragTo(IPage page, int frame, string clock)
    {
        await page.FillAsync("#moment", $"{frame}");
        await Expect(page.Locator("#clock")).ToHaveTextAsync(clock);
    }

    private static async Task AssertAccessible(IPage page)
    {
        var result = await page.RunAxe();
        var violations = result.Violations.Select(each => $"{each.Id}: {each.Nodes[0].Html}");
        Assert.Equal("", string.Join('\n', violations));
        Assert.Contains(result.Passes, rule => rule.Id == "color-contrast");
    }
}
