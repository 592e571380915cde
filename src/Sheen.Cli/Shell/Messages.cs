namespace Sheen.Cli;

/// <summary>Standard error: lines for the user, above one status line that is redrawn. Any thread may call it.</summary>
internal static class Messages
{
    public const string NoAudioFiles =
        "No audio files found. Folders are searched by extension; name a file to have it read whatever it is called.";

    private const string EraseLine = "\r\e[K";
    private static readonly Lock Gate = new();
    private static string status = "";

    public static void Error(string message) => Info($"sheen: {message}");

    public static void Error(string path, string cause) => Error($"{path}: {cause}");

    public static void Info(string line)
    {
        lock (Gate)
        {
            Console.Error.Write($"{(status.Length > 0 ? EraseLine : "")}{Terminal.Printable(line)}{Environment.NewLine}{status}");
        }
    }

    /// <summary>Replaces the status line. An empty one removes it.</summary>
    public static void ShowStatus(string line)
    {
        lock (Gate)
        {
            if (line != status)
            {
                Console.Error.Write(EraseLine + line);
                status = line;
            }
        }
    }

    /// <summary>Writes to a standard output that may share the status line's terminal.</summary>
    public static void AboveStatus(Action write)
    {
        lock (Gate)
        {
            string shown = status;
            ShowStatus("");
            write();
            ShowStatus(shown);
        }
    }

    /// <summary>Such as "1 file" or "2,048 files".</summary>
    public static string Count(long count, string noun) => $"{count:N0} {noun}{(count == 1 ? "" : "s")}";
}
