using System.Runtime.InteropServices;
using Sheen.Audio;
using static Sheen.Native.Boundary;

namespace Sheen.Native;

/// <summary>Effects on whole sounds, between the caller's own buffers.</summary>
internal static unsafe class EffectCalls
{
    private static readonly Field[] ReportFields = [Table.Text("status"), new("before", ""), new("after", ""), Field.Note];

    [UnmanagedCallersOnly(EntryPoint = "sheen_shape")]
    private static Status Shape(Sound* sound, Sound* like, byte** list, nint stop, float* output, nint* report)
    {
        ShapeRequest? request = null;
        Status status = Guard(() => request = ShapeRequest.Read(new Options(list), like, Token(stop)), like);
        if (request is null && report != null)
        {
            *report = 0;
        }

        return request is null
            ? status
            : Run(sound, stop, output, report, request.Scale, passes => AudioEffects.Shape(passes, request.Target, request.Settings));
    }

    [UnmanagedCallersOnly(EntryPoint = "sheen_excite")]
    private static Status Excite(Sound* sound, byte** list, nint stop, float* output, nint* report) =>
        Run(sound, stop, output, report, BrightnessMeasure.Score, passes =>
        {
            var options = new Options(list);
            double amount = options.Number("amount", 0, 1, ("warm", Exciter.Warm), ("bright", Exciter.Bright), ("harsh", Exciter.Harsh))
                ?? Exciter.Bright;
            var settings = new ExciteOptions { Mode = options.Switch("published") ? ExciterMode.Published : ExciterMode.Matched };
            options.RefuseOthers();
            return AudioEffects.Excite(passes, new AudioFormat(sound->Rate, sound->Channels), amount, settings);
        });

    [UnmanagedCallersOnly(EntryPoint = "sheen_separate")]
    private static Status Separate(Sound* sound, nint stop, float* transient, float* steady, float* residual) => Guard(() =>
    {
        using AudioSource audio = Sound.OpenSamples(sound);
        using var stems = new StemSeparator(audio);
        for (long done = 0, length = sound->Frames * sound->Channels; done < length;)
        {
            Token(stop).ThrowIfCancellationRequested();
            int room = (int)Math.Min(length - done, 1 << 20);
            done += sound->Channels * stems.Read(Part(transient), Part(steady), Part(residual));

            Span<float> Part(float* output) => new(sound->Output(output) + done, room);
        }
    });

    private static Status Run(
        Sound* sound, nint stop, float* output, nint* report, Column scale, Func<EffectPasses, EffectResult> effect) => Guard(() =>
    {
        nint unwanted = 0;
        Give(report == null ? &unwanted : report, () =>
        {
            using AudioSource audio = Sound.OpenSamples(sound);

            // A stream over memory refuses a null pointer, even for no samples.
            float none = 0;
            float* room = sound->Frames == 0 ? &none : sound->Output(output);
            var buffer = new BufferOutput(audio.Format, room, sound->Frames * sound->Channels);
            EffectResult result = effect(new EffectPasses(audio, buffer, null, Token(stop)));
            string status = result.Before.IsSilent ? "silent" : result is ShapeResult { Reached: false } ? "missed" : "ok";
            return Table.Build(ReportFields, add => add([status, result.Before[scale], result.After[scale], result.Note]));
        });
        Table.Free((Table*)unwanted);
    });
}
