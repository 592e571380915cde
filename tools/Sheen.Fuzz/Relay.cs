using System.Diagnostics;
using static System.FormattableString;

namespace Sheen.Fuzz;

/// <summary>
/// Shares a long run among processes, one after the other. The decoder library loses its options for each file that it opens, sound or
/// damaged, and over millions of cases that would reach the limit on memory without any parser being at fault.
/// </summary>
internal static class Relay
{
    public const int CasesPerProcess = 1_000_000;

    /// <returns>The exit code of the first process that fails, or 0.</returns>
    public static int Run(int first, int count, double seconds)
    {
        var clock = Stopwatch.StartNew();
        for (long done = 0; done < count && seconds - clock.Elapsed.TotalSeconds is > 0 and double left; done += CasesPerProcess)
        {
            using Process part = Process.Start(
                Path.Combine(AppContext.BaseDirectory, "Sheen.Fuzz"),
                [Invariant($"{first + done}"), Invariant($"{Math.Min(CasesPerProcess, count - done)}"), Invariant($"{Math.Max(left, 1)}")]);
            part.WaitForExit();
            if (part.ExitCode != 0)
            {
                return part.ExitCode;
            }
        }

        return 0;
    }
}
