using System.Diagnostics;
using System.Globalization;
using Sheen;
using Sheen.Audio;
using Sheen.Fuzz;

// Feeds damaged files to the readers of audio and metadata, and what they find to the writers. A case depends only on its number.
if (args is not [string firstText, string countText, ..] || args.Length > 3)
{
    Console.Error.WriteLine("usage: Sheen.Fuzz FIRST_CASE COUNT [SECONDS]");
    return 2;
}

const long MostBytes = 32 << 20, MostFrames = 2_000_000;
TimeSpan longest = TimeSpan.FromSeconds(60);
int first = int.Parse(firstText, CultureInfo.InvariantCulture), count = int.Parse(countText, CultureInfo.InvariantCulture);
double seconds = args.Length == 3 ? double.Parse(args[2], CultureInfo.InvariantCulture) : double.MaxValue;
List<(string Name, byte[] Bytes)> seeds = Seeds.Make();

// The user's ffmpeg is another project's parser, and slow to start.
Environment.SetEnvironmentVariable("PATH", "");
(int done, int read, int faults, long largest) = (0, 0, 0, 0);
float[] block = new float[1 << 14];
var clock = Stopwatch.StartNew();
using var watchdog = new Timer(_ =>
{
    Console.WriteLine($"case {first + done} hangs");
    Environment.Exit(1);
});

// A crash in native code leaves no message, so the case at work is kept where it outlives the process.
using var current = new FileStream(
    Path.Combine(Path.GetTempPath(), $"sheen-fuzz-{Environment.ProcessId}.case"), FileMode.Create, FileAccess.Write, FileShare.Read, 0,
    FileOptions.DeleteOnClose);
for (; done < count && clock.Elapsed.TotalSeconds < seconds && faults < 20; done++)
{
    var random = new Random(first + done);
    (string name, byte[] seed) = seeds[random.Next(seeds.Count)];
    byte[] bytes = Mutations.Apply(seed, seeds[random.Next(seeds.Count)].Bytes, random);
    RandomAccess.Write(current.SafeFileHandle, System.Text.Encoding.ASCII.GetBytes($"{first + done,12}\n"), 0);
    watchdog.Change(longest, Timeout.InfiniteTimeSpan);
    long before = GC.GetAllocatedBytesForCurrentThread();
    string? fault = Try(bytes, asPipe: random.Next(20) == 0);
    long allocated = GC.GetAllocatedBytesForCurrentThread() - before;
    largest = Math.Max(largest, allocated);
    if ((fault ?? (allocated > MostBytes ? $"it allocates {allocated >> 20} MB" : null)) is string found)
    {
        faults++;
        string kept = Path.Combine(Path.GetTempPath(), $"sheen-fuzz-{first + done}-{name}");
        File.WriteAllBytes(kept, bytes);
        Console.WriteLine($"case {first + done}, kept as {kept}: {found}");
    }
}

Console.WriteLine(
    $"{done:N0} cases from {seeds.Count} files in {clock.Elapsed.TotalSeconds:0} s: {read:N0} read, {faults} faults. Largest allocation "
    + $"{largest / 1e6:0.0} MB, peak memory {Process.GetCurrentProcess().PeakWorkingSet64 / 1e6:0} MB.");
return faults == 0 && read > 0 ? 0 : 1;

string? Try(byte[] bytes, bool asPipe)
{
    try
    {
        using (var input = new ByteReader(new MemoryStream(bytes), leaveOpen: false))
        {
            Metadata metadata = MetadataReader.Read(input);
            HashSet<string> dropped = [];
            _ = (FileText.Of(metadata), RiffMetadata.ForWav(metadata, 48_000, dropped), AiffMetadata.ForAiff(metadata, dropped));
            XiphMetadata.ForFlac(metadata, new(48_000, 2), dropped);
        }

        Decode(asPipe ? new OneWayStream(bytes) : new MemoryStream(bytes));
        return null;
    }
    catch (Exception exception)
    {
        return exception.ToString();
    }
}

void Decode(Stream stream)
{
    try
    {
        using var audio = AudioFile.Open(stream);
        long total = 0;
        while (total < MostFrames && audio.Read(block) is > 0 and int frames)
        {
            total += frames;
        }

        read++;
    }
    catch (AudioException)
    {
        // A refusal is the right answer to most cases.
    }
}

internal sealed class OneWayStream(byte[] bytes) : MemoryStream(bytes)
{
    public override bool CanSeek => false;
}
