using System.ComponentModel;
using System.Diagnostics;

namespace Sheen.Audio;

/// <summary>The last resort for a rare codec: the user's own <c>ffmpeg</c> turns the file into a WAV stream.</summary>
internal sealed class FfmpegDecoder : Decoder
{
    private static Tuple<string, string?>? lastSearch;

    private readonly Conversion conversion;
    private readonly Decoder wav;
    private long framesRead;

    private FfmpegDecoder(Conversion conversion, Decoder wav, string codec)
        : base(wav.Format, codec, SampleEncoding.Lossy)
    {
        this.conversion = conversion;
        this.wav = wav;
    }

    /// <summary>The program's full path. Only the PATH is searched, never the folder of the sounds that Sheen was started in.</summary>
    public static string? Program
    {
        get
        {
            // A walk asks for every file.
            string path = Environment.GetEnvironmentVariable("PATH") ?? "";
            Tuple<string, string?> found = lastSearch?.Item1 == path ? lastSearch : new(path, path.Split(Path.PathSeparator)
                .Where(Path.IsPathFullyQualified)
                .Select(folder => Path.Combine(folder, OperatingSystem.IsWindows() ? "ffmpeg.exe" : "ffmpeg"))
                .FirstOrDefault(File.Exists));
            return (lastSearch = found).Item2;
        }
    }

    /// <param name="input">The file.</param>
    /// <param name="container">ffmpeg's name for the container, so that it never takes the file for a playlist of others.</param>
    /// <param name="codec">The codec's name, for messages.</param>
    public static Decoder Open(ByteReader input, string container, string codec)
    {
        string program = Program ?? throw Refusal.NeedsFfmpeg(codec);
        input.Rewind(codec);
        var conversion = new Conversion();
        try
        {
            ByteReader output = conversion.Start(program, input, container);
            return output.Peek(1).IsEmpty ? throw Refusal.Unsupported(codec) : new FfmpegDecoder(conversion, WavReader.Open(output), codec);
        }
        catch (Win32Exception)
        {
            conversion.Dispose();
            throw Refusal.NeedsFfmpeg(codec);
        }
        catch
        {
            conversion.Dispose();
            throw;
        }
    }

    public override int Read(Span<float> samples)
    {
        int frames = wav.Read(samples);
        framesRead += frames;
        if (frames == 0 && conversion.Failed())
        {
            NoteDamage(framesRead);
        }

        return frames;
    }

    public override void Dispose()
    {
        wav.Dispose();
        conversion.Dispose();
        base.Dispose();
    }

    private sealed class Conversion : IDisposable
    {
        private string? copyPath;
        private Process? process;
        private ByteReader? output;
        private volatile bool complained;

        public ByteReader Start(string program, ByteReader input, string container)
        {
            string[] arguments =
            [
                "-nostdin", "-v", "error", "-protocol_whitelist", "file", "-f", container, "-i", "file:" + (input.FilePath ?? Copy(input)),
                "-map", "0:a:0", "-map_metadata", "-1", "-c:a", "pcm_f32le", "-f", "wav", "pipe:1",
            ];
            process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
            process.ErrorDataReceived += (_, line) => complained |= line.Data is not null;
            process.BeginErrorReadLine();
            return output = new ByteReader(process.StandardOutput.BaseStream, leaveOpen: false);
        }

        public bool Failed()
        {
            process!.WaitForExit();
            return process.ExitCode != 0 || complained;
        }

        public void Dispose()
        {
            process?.Kill();
            process?.WaitForExit();
            output?.Dispose();
            process?.Dispose();
            if (copyPath is not null)
            {
                File.Delete(copyPath);
            }
        }

        private string Copy(ByteReader input)
        {
            using FileStream copy = File.OpenWrite(copyPath = Path.GetTempFileName());
            while (input.Fill(1) is { IsEmpty: false } bytes)
            {
                copy.Write(bytes);
                input.Advance(bytes.Length);
            }

            return copyPath;
        }
    }
}
