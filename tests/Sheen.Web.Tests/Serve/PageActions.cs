using System.Text.Json;

namespace Sheen.Tests;

/// <summary>What a user does and sees on the sample browser's page.</summary>
internal static class PageActions
{
    // Notes what reaches the loudspeakers: the length and level of each decoded sound, and each element that streams.
    private const string Eavesdropper = """
        () => {
          window.sounded = [];
          const connect = AudioBufferSourceNode.prototype.connect, play = HTMLMediaElement.prototype.play;
          AudioBufferSourceNode.prototype.connect = function (level) {
            const samples = this.buffer.getChannelData(0), rms = Math.sqrt(samples.reduce((sum, x) => sum + x * x, 0) / samples.length);
            sounded.push({ seconds: this.buffer.duration, rms, gain: level.gain.value });
            return connect.call(this, level);
          };
          HTMLMediaElement.prototype.play = function () { return play.call(window.streaming = this); };
        }
        """;

    public static async Task<Tab> Browse(this Chromium chromium, string address, int width = 1440, int height = 900)
    {
        Tab tab = await chromium.NewTab(width, height);
        await tab.Page.EvaluateFunctionOnNewDocumentAsync(Eavesdropper);
        await tab.Open(address);
        await tab.Until("document.querySelector('#rows .name, #list-state h2')");
        return tab;
    }

    /// <summary>Waits until the list starts with these names.</summary>
    public static Task UntilListed(this Tab tab, params string[] names) => tab.Until(
        $"{JsonSerializer.Serialize(names)}.every((name, i) => document.querySelectorAll('#rows b')[i]?.textContent === name)");

    public static Task UntilText(this Tab tab, string selector, string text) => tab.Until(
        $"[...document.querySelectorAll(`{selector}`)]"
        + $".some(e => e.checkVisibility() && e.textContent.includes({JsonSerializer.Serialize(text)}))");

    /// <summary>Waits until a sound of this length, and not a silent one, is the last to have started.</summary>
    public static Task UntilHeard(this Tab tab, double seconds) =>
        tab.Until(FormattableString.Invariant($"Math.abs(sounded.at(-1)?.seconds - {seconds}) < 0.001 && sounded.at(-1).rms > 0.001"));

    public static async Task ClickRow(this Tab tab, ServedLibrary served, string name)
    {
        await tab.Until($"document.getElementById('row-{served.IdOf(name)}')");
        await tab.Page.ClickAsync($"#row-{served.IdOf(name)}");
    }

    public static async Task Press(this Tab tab, params string[] keys)
    {
        foreach (string key in keys)
        {
            await tab.Page.Keyboard.PressAsync(key);
        }
    }

    public static async Task Holding(this Tab tab, string key, Func<Task> action)
    {
        await tab.Page.Keyboard.DownAsync(key);
        await action();
        await tab.Page.Keyboard.UpAsync(key);
    }

    /// <summary>Clicks a link, and waits until the browser has saved it under this path.</summary>
    public static async Task<string> Download(this Tab tab, string link, string path)
    {
        await tab.Page.Client.SendAsync(
            "Browser.setDownloadBehavior",
            new { behavior = "allow", downloadPath = Path.GetDirectoryName(path), browserContextId = tab.Page.BrowserContext.Id });
        await tab.Page.ClickAsync(link);
        for (int waited = 0; !File.Exists(path) && waited < 1200; waited++)
        {
            await Task.Delay(50);
        }

        return path;
    }

    public static Task Drop(this Tab tab, string name, byte[] content) => tab.Page.EvaluateFunctionAsync(
        """
        (name, base64) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([Uint8Array.from(atob(base64), letter => letter.charCodeAt(0))], name));
          for (const type of ["dragover", "drop"]) dispatchEvent(new DragEvent(type, { dataTransfer, cancelable: true }));
        }
        """,
        name,
        Convert.ToBase64String(content));
}
