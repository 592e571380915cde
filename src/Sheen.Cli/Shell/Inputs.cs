using Sheen.Audio;

namespace Sheen.Cli;

/// <summary>The files that a command's paths mean.</summary>
internal static class Inputs
{
    /// <summary>Says what a folder walk passed over, if some of it may be audio.</summary>
    public static List<FoundPath> Find(IEnumerable<string> paths)
    {
        var passed = new PassedOver();
        List<FoundPath> files = AudioPaths.Find(paths, passed, Interruption.Token);
        if (passed.MayBeAudio)
        {
            Messages.Info($"Passed over {passed}.");
        }

        return files;
    }
}
