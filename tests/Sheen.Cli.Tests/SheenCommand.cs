using System.Diagnostics;
using System.Text.Json;

namespace Sheen.Tests;

/// <summary>Runs the built command in a process of its own, as a user does.</summary>
internal static class SheenCommand
{
    /// <summary>Another build to test in its place, such as the one that is compiled ahead of time.</summary>
    private static readonly string? Other = Environment.GetEnvironmentVariable("SHEEN");

    public static string Executable => Other ?? Path.Combine(AppContext.BaseDirectory, "sheen");

    public static ProcessStartInfo Start(params string[] arguments)
    {
        ProcessStartInfo start = Other is null
            ? new(Tool.Find("dotnet"), [Path.Combine(AppContext.BaseDirectory, "sheen.dll"), .. arguments])
            : new(Other, arguments);
        start.WorkingDirectory = Repository.Root;
        start.Environment.Remove("COLUMNS");
        return start;
    }

    public static ToolResult Run(params string[] arguments) => Tool.Run(Start(arguments));

    public static ToolResult RunIn(string folder, params string[] arguments)
    {
        ProcessStartInfo start = Start(arguments);
        start.WorkingDirectory = folder;
        return Tool.Run(start);
    }

    /// <summary>The same command, for which writes fail past about 100 kB, as on a full disk.</summary>
    public static ProcessStartInfo WithFileSizeLimit(this ProcessStartInfo sheen) =>
        new(Tool.Find("sh"), ["-c", "trap '' XFSZ; ulimit -f 200; exec \"$@\"", "sh", sheen.FileName, .. sheen.ArgumentList])
        {
            // The runtime's double mapping of code counts as a large file.
            Environment = { ["DOTNET_EnableWriteXorExecute"] = "0" },
        };

    /// <summary>The rows of <c>--format json</c>.</summary>
    public static JsonElement[] Rows(this ToolResult result) => JsonSerializer.Deserialize<JsonElement[]>(result.Bytes)!;

    public static string? Text(this JsonElement row, string column) => row.GetProperty(column).GetString();

    public static double? Number(this JsonElement row, string column) =>
        row.GetProperty(column) is { ValueKind: JsonValueKind.Number } value ? value.GetDouble() : null;
}
