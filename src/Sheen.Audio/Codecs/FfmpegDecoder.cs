using System.ComponentModel;
using System.Diagnostics;

namespace Sheen.Audio;

/// <summary>The last resort for a rare codec: the user's own <c>ffmpeg</c> turns the file into a WAV stream.</summary>
internal sealed class FfmpegDecoder : Decoder
{
    /// <summary>
    /// The containers that ffmpeg may recognise by itself: all with sound, but none that names other files or runs a script.
    /// </summary>
    private const string SelfContained =
        "4xm,aa,aax,ac3,ace,acm,act,adp,ads,adx,aea,afc,aix,alp,amr,apc,apm,argo_asf,argo_brp,argo_cvg,ast,avr,bfstm,bink,binka,boa,"
        + "bonk,brstm,codec2,daud,dcstr,derf,dhav,dss,dts,dtshd,dv,ea,ea_cdata,eac3,epaf,flv,fsb,fwse,genh,gxf,hca,hcom,iamf,iff,ilbc,"
        + "ircam,iss,kvag,loas,lxf,mca,mlp,mmf,mpc,mpc8,mpeg,mpegts,msf,mtaf,musx,mxf,nsp,nsv,nut,nuv,oma,osq,pp_bnk,pvf,qcp,qoa,rka,"
        + "rm,roq,rsd,rso,s337m,scd,sds,sdx,shn,smk,sol,sox,spdif,svag,svs,swf,tak,thp,truehd,vag,voc,vpk,vqf,wady,wavarc,wsaud,wsd,"
        + "wtv,wve,xa,xmv,xvag,xwma";

    private static Tuple<string, string?>? lastSearch;

    private readonly Conversion conversion;
    private readonly Decoder wav;
    private long framesRead;

    private FfmpegDecoder(Conversion conversion, Decoder wav, string codec)
        : base(wav.Format, codec, conversion.Log.Encoding)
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

    /// <summary>For a file that Sheen does not know. Null without ffmpeg, or if that finds no sound in it either.</summary>
    public static Decoder? TryOpenAny(ByteReader input)
    {
        try
        {
            return Program is null ? null : Open(input, null, "a rare format");
        }
        catch (AudioException)
        {
            return null;
        }
    }

    /// <param name="input">The file.</param>
    /// <param name="container">ffmpeg's name for the container, so that it never takes the file for a playlist of others.</param>
    /// <param name="codec">The codec's name, for messages.</param>
    public static Decoder Open(ByteReader input, string? container, string codec)
    {
        string program = Program ?? throw Refusal.NeedsFfmpeg(codec);
        input.Rewind(codec);
        var conversion = new Conversion();
        try
        {
            ByteReader output = conversion.Start(program, input, container);
            return !output.Peek(1).IsEmpty ? new FfmpegDecoder(conversion, WavReader.Open(output), codec)
                : throw (conversion.Failed() && conversion.Log.HasNoSound ? Refusal.NoAudioTrack() : Refusal.Unsupported(codec));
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
        private Thread? listener;

        public FfmpegLog Log { get; } = new();

        public ByteReader Start(string program, ByteReader input, string? container)
        {
            long end = EndTags.AudioEnd(input);
            bool isBare = input.Position == 0 && end == input.Length;
            string[] arguments =
            [
                "-nostdin", "-hide_banner", "-nostats", "-v", "level+info", "-protocol_whitelist", "file",
                container is null ? "-format_whitelist" : "-f", container ?? SelfContained,
                "-i", "file:" + (isBare ? input.FilePath ?? Copy(input, end) : Copy(input, end)),
                "-map", "0:a:0", "-map_metadata", "-1", "-c:a", "pcm_f32le", "-f", "wav", "pipe:1",
            ];
            var start = new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true };
            start.Environment["AV_LOG_FORCE_NOCOLOR"] = "1";
            process = Process.Start(start)!;

            // On a thread of its own, since every thread of the pool may be waiting for such a log.
            StreamReader remarks = process.StandardError;
            (listener = new Thread(() => Log.Listen(remarks)) { IsBackground = true }).Start();
            return output = new ByteReader(process.StandardOutput.BaseStream, leaveOpen: false);
        }

        public bool Failed()
        {
            process!.WaitForExit();
            listener!.Join();
            return process.ExitCode != 0 || Log.Complained;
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

        private string Copy(ByteReader input, long end)
        {
            using FileStream copy = File.OpenWrite(copyPath = Path.GetTempFileName());
            while (input.Peek((int)Math.Clamp(end - input.Position, 0, ByteReader.Capacity)) is { IsEmpty: false } bytes)
            {
                copy.Write(bytes);
                input.Advance(bytes.Length);
            }

            return copyPath;
        }
    }
}
