using System.Diagnostics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Sheen.Bench;

/// <summary>Hosts the library that is compiled ahead of time, through its LV2 entry. The other formats run the same effect.</summary>
internal sealed unsafe class PluginSuite : ISuite
{
    private const int Rate = 48_000, Seconds = 600, LoopSeconds = 30, Frames = BlockTimes.Frames, Others = 64;

    /// <summary>LV2_Descriptor: the URI, then instantiate, connect_port, activate, run, deactivate and cleanup.</summary>
    private void** descriptor;

    public string Name => "plugin";

    public string Description => "the plug-in on ten minutes of stereo at 48 kHz, in blocks of 64 frames";

    public void Run(Workbench bench)
    {
        Timing.Execute("dotnet", "build", Path.Combine(Workbench.Root, "src", "Sheen.Plugin"), "-t:Bundles", "--disable-build-servers");
        string bundle = Path.Combine(Workbench.Root, "artifacts", "plugin", "sheen.lv2");
        nint library = NativeLibrary.Load(Directory.GetFiles(bundle).Single(file => Path.GetExtension(file) != ".ttl"));
        descriptor = ((delegate* unmanaged<uint, void**>)NativeLibrary.GetExport(library, "lv2_descriptor"))(0);
        var collections = (delegate* unmanaged<int>)NativeLibrary.GetExport(library, "sheen_collection_count");
        nint instance = Create();
        float* buffers = stackalloc float[2 * Frames];

        // Latency, amount, tilt, mix, output, enabled, three meters, and three words.
        float* controls = stackalloc float[] { 0, 0.7f, 1, 0.8f, -1, 1, 0, 0, 0, 3, -2, 1 };
        for (uint port = 0; port < 16; port++)
        {
            float* data = port < 4 ? buffers + (port % 2 * Frames) : controls + port - 4;
            ((delegate* unmanaged<nint, uint, float*, void>)descriptor[2])(instance, port, data);
        }

        float[] loop = bench.MonoSamples(LoopSeconds, "pluck.flac");
        int before = collections();
        (int blocks, TimeSpan slowest) = PlayWhileOthersComeAndGo(Play);
        int pauses = collections() - before;
        bench.Target($"no collection while {Others} more instances come and go, in one run", pauses, pauses == 0);
        Workbench.Figure($"slowest of the {blocks} blocks meanwhile, with the system's interruptions", $"{slowest.TotalMicroseconds:0} µs");

        BlockTimes times = BlockTimes.Of(Seconds * Rate / Frames, () => Activate(instance), Play);
        Destroy(instance);
        double share = 100 * times.Seconds / Seconds;
        bench.Target("at most 2 % of one core", $"{share:0.00} %", share <= 2);
        Workbench.Figure($"worst block, which lasts {1e6 * Frames / Rate:0} µs", times);

        void Play(int block)
        {
            CopyToBothChannels(loop.AsSpan(block % (loop.Length / Frames) * Frames, Frames), buffers);

            // The amount, the tilt and the warmth jump every ten seconds, so that the worst block includes automation.
            (controls[1], controls[2], controls[9]) = block * Frames / (10 * Rate) % 2 == 0 ? (0.7f, 1, 3) : (0.4f, -1, -3);
            ((delegate* unmanaged<nint, uint, void>)descriptor[4])(instance, Frames);
        }
    }

    /// <summary>
    /// A method of its own clears the upper halves of the wide registers when it returns, as a host's C compiler does before any call.
    /// The JIT compiler does not before a call through a pointer, and the plug-in's narrow instructions then take twice as long.
    /// </summary>
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static void CopyToBothChannels(ReadOnlySpan<float> input, float* buffers)
    {
        input.CopyTo(new Span<float>(buffers, Frames));
        input.CopyTo(new Span<float>(buffers + Frames, Frames));
    }

    private (int Blocks, TimeSpan Slowest) PlayWhileOthersComeAndGo(Action<int> play)
    {
        var others = new Thread(() => Enumerable.Range(0, Others).Select(_ => Create()).ToList().ForEach(Destroy));
        (int blocks, long slowest) = (0, 0);
        play(0);
        for (others.Start(); others.IsAlive; blocks++)
        {
            long start = Stopwatch.GetTimestamp();
            play(blocks);
            slowest = Math.Max(slowest, Stopwatch.GetTimestamp() - start);
        }

        return (blocks, Stopwatch.GetElapsedTime(0, slowest));
    }

    private nint Create()
    {
        nint instance = ((delegate* unmanaged<void*, double, void*, void*, nint>)descriptor[1])(descriptor, Rate, null, null);
        Activate(instance);
        return instance;
    }

    private void Activate(nint instance) => ((delegate* unmanaged<nint, void>)descriptor[3])(instance);

    private void Destroy(nint instance)
    {
        ((delegate* unmanaged<nint, void>)descriptor[5])(instance);
        ((delegate* unmanaged<nint, void>)descriptor[6])(instance);
    }
}
