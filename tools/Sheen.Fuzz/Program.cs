using System.Diagnostics;
using System.Globalization;
using Sheen.Fuzz;

// Feeds damaged files to Sheen's parsers, and the metadata that they find to its writers. A case depends only on its number.
if (args is not [string firstText, string countText, ..] || args.Length > 3)
{
    Console.Error.WriteLine("usage: Sheen.Fuzz FIRST_CASE COUNT [SECONDS]");
    return 2;
}

const long MostAllocated = 32 << 20, MostResident = 512 << 20, MostReserved = 256 << 20;
int first = int.Parse(firstText, CultureInfo.InvariantCulture), count = int.Parse(countText, CultureInfo.InvariantCulture);
double seconds = args.Length == 3 ? double.Parse(args[2], CultureInfo.InvariantCulture) : double.MaxValue;
if (count > Relay.CasesPerProcess)
{
    return Relay.Run(first, count, seconds);
}

List<(string Name, byte[] Bytes)> seeds = Seeds.Make();

// The user's ffmpeg is another project's parser, and slow to start.
Environment.SetEnvironmentVariable("PATH", "");
DirectoryInfo folder = Directory.CreateTempSubdirectory("sheen-fuzz-");
var parsers = new Parsers(folder.FullName);
(int done, int read, int faults, long largest) = (0, 0, 0, 0);
var clock = Stopwatch.StartNew();
(int Case, TimeSpan Cpu, TimeSpan Wall) lastSeen = (-1, default, default);
using var watchdog = new Timer(_ => Watch(), null, TimeSpan.Zero, TimeSpan.FromSeconds(2));

// A crash in native code leaves no message, so the case at work is kept where it outlives the process.
using (var current = File.OpenHandle(Path.Combine(folder.FullName, "case"), FileMode.Create, FileAccess.Write))
{
    for (; done < count && clock.Elapsed.TotalSeconds < seconds && faults < 20; done++)
    {
        RandomAccess.Write(current, System.Text.Encoding.ASCII.GetBytes($"{first + done,12}\n"), 0);
        Try(first + done);
    }
}

folder.Delete(recursive: true);
using var self = Process.GetCurrentProcess();
Console.WriteLine(
    $"{done:N0} cases from {seeds.Count} files in {clock.Elapsed.TotalSeconds:0} s, {self.TotalProcessorTime.TotalSeconds:0} s of CPU: "
    + $"{read:N0} read, {faults} faults. Largest allocation {largest / 1e6:0.0} MB, peak memory {self.PeakWorkingSet64 / 1e6:0} MB.");
return faults == 0 && read > 0 && self.PeakWorkingSet64 <= MostResident ? 0 : 1;

// By CPU time, since a busy machine can starve a case. The clock catches one that waits for ever.
void Watch()
{
    (int now, TimeSpan cpu) = (Volatile.Read(ref done), Environment.CpuUsage.TotalTime);
    lastSeen = lastSeen.Case == now ? lastSeen : (now, cpu, clock.Elapsed);
    if ((cpu - lastSeen.Cpu).TotalSeconds > 10 || (clock.Elapsed - lastSeen.Wall).TotalMinutes > 15)
    {
        Console.WriteLine($"case {first + now} hangs");
        Environment.Exit(1);
    }
}

// The decoder library's allocations are not the collector's, and one that is never touched does not show as resident either.
static long PeakAddresses() => !OperatingSystem.IsLinux() ? 0 : 1024 * long.Parse(
    File.ReadLines("/proc/self/status").First(line => line.StartsWith("VmPeak:", StringComparison.Ordinal))[7..^2],
    CultureInfo.InvariantCulture);

void Try(int number)
{
    var random = new Random(number);
    (string name, byte[] seed) = seeds[random.Next(seeds.Count)];
    byte[] bytes = Mutations.Apply(seed, seeds[random.Next(seeds.Count)].Bytes, random);
    string kept = Path.Combine(Path.GetTempPath(), $"sheen-fuzz-{number}-{name}");
    if (count == 1)
    {
        File.WriteAllBytes(kept, bytes);
        Console.WriteLine($"case {number} is kept as {kept}");
    }

    (long before, long addresses) = (GC.GetAllocatedBytesForCurrentThread(), PeakAddresses());
    string? fault;
    try
    {
        read += parsers.Read(name, bytes, random) ? 1 : 0;
        long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
        (largest, fault) = (Math.Max(largest, allocated), allocated > MostAllocated ? $"it allocates {allocated >> 20} MB" : null);
        fault ??= PeakAddresses() - addresses is > MostReserved and long more ? $"it reserves {more >> 20} MB of native memory" : null;
    }
    catch (Exception exception)
    {
        fault = exception.ToString();
    }

    if (fault is not null)
    {
        faults++;
        File.WriteAllBytes(kept, bytes);
        Console.WriteLine($"case {number}, kept as {kept}: {fault}");
    }
}
