namespace Sheen.Web;

/// <summary>The report's player. The audio stays in its files, which the page finds by their paths from its own folder.</summary>
internal static class MixPlayer
{
    /// <summary>It is hidden until its script runs.</summary>
    public static Html Of(IReadOnlyList<MixProfile> files, IReadOnlyList<string> names, string pageFolder)
    {
        // A browser can only turn a file down, so all meet the quietest.
        double? quietest = files.Min(file => file.Analysis.LoudnessLufs);
        IEnumerable<Html> versions = files.Select((file, i) => Html.Of($"""
            <span class="version {Chart.Colour(i)}"><button type="button" title="{names[i]}"
             aria-label="Hear {names[i]}"><b>{MixReport.Letter(i)}</b></button><audio preload="none" src="{Address(file.Path, pageFolder)}"
             data-volume="{Math.Pow(10, (quietest - file.Analysis.LoudnessLufs ?? 0) / 20):0.####}"
             data-delay="{file.Comparison?.DelaySeconds ?? 0:0.####}"></audio></span>
            """));
        return Html.Of($"""
            <div class="player" hidden><button type="button" class="toggle">Play</button>{Html.Join(versions)}
            <input type="range" aria-label="Position" min="0" max="{files.Max(file => file.Analysis.DurationSeconds):0.##}"
             step="0.01" value="0">
            <output aria-live="off"></output><p role="status"></p></div>
            """);
    }

    private static string Address(string path, string pageFolder)
    {
        // On another drive there is no relative path.
        string relative = Path.GetRelativePath(pageFolder, path);
        return Path.IsPathRooted(relative) ? new Uri(relative).AbsoluteUri
            : string.Join('/', relative.Split(Path.DirectorySeparatorChar).Select(Uri.EscapeDataString));
    }
}
