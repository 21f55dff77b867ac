using Microsoft.Playwright;

namespace Overton.Tests;

/// <summary>The Chromium on the PATH, started once for the tests of the page.</summary>
public sealed class LabBrowser : IAsyncLifetime
{
    private IPlaywright _playwright;

    /// <summary>Null without Chromium.</summary>
    public IBrowser Browser { get; private set; }

    public async ValueTask InitializeAsync()
    {
        if (Scratch.OnPath("chromium", "chromium-browser", "google-chrome") is { } chromium)
        {
            _playwright = await Playwright.CreateAsync();
            Browser = await _playwright.Chromium.LaunchAsync(
                new() { ExecutablePath = chromium, Args = ["--disable-quic"] }
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Browser is not null)
        {
            await Browser.CloseAsync();
            _playwright.Dispose();
        }
    }
}
