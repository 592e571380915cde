namespace Sheen;

/// <summary>The trackers that can draw curves, as <c>sheen track --measures</c> names them.</summary>
[Flags]
internal enum CurveGroups
{
    None = 0,
    Cobe = 1,
    Balance = 2,
    Brightness = 4,
    Pitch = 8,
    CobePitch = 16,
    Loudness = 32,
    Roughness = 64,
    Hearing = Loudness | Roughness,
    Default = Cobe | Balance,
    All = Default | Brightness | Pitch | CobePitch | Hearing,
}

/// <summary>One value that changes over time. Help, output and plots all read these declarations.</summary>
/// <param name="Name">Its name in machine formats.</param>
/// <param name="Group">The tracker that gives it.</param>
/// <param name="Label">Its name for people.</param>
/// <param name="Unit">Empty for a plain number.</param>
/// <param name="Decimals">How many are worth reading.</param>
/// <param name="Meaning">One line.</param>
/// <param name="Read">Takes it from its group's tracker.</param>
internal sealed record Curve(
    string Name, CurveGroups Group, string Label, string Unit, int Decimals, string Meaning, Func<Tracker, double?> Read)
{
    public static readonly Curve Cobe = new(
        "cobe", CurveGroups.Cobe, "CoBE", "", 3, "from 0 to 2; depends on the sample rate", tracker => ((CobeTracker)tracker).Cobe);

    public static readonly Curve Ebf = From(TrackingMeasure.Ebf, CurveGroups.Cobe, tracker => ((CobeTracker)tracker).EbfHz);

    public static readonly Curve Balance =
        From(TrackingMeasure.Balance, CurveGroups.Balance, tracker => ((BalanceTracker)tracker).BalanceHz);

    public static readonly Curve Brightness = From(
        BrightnessMeasure.Score, CurveGroups.Brightness, tracker => ((BrightnessTracker)tracker).Brightness);

    public static readonly Curve Centroid =
        From(BrightnessMeasure.Centroid, CurveGroups.Brightness, tracker => ((BrightnessTracker)tracker).CentroidHz);

    public static readonly Curve Pitch = new(
        "pitch_hz", CurveGroups.Pitch, "Pitch", "Hz", 1, "fundamental frequency of one voice",
        tracker => ((PitchTracker)tracker).PitchHz);

    public static readonly Curve CobePitch = new(
        "cobe_pitch_hz", CurveGroups.CobePitch, "CoBE pitch", "Hz", 1, "rough pitch by multipass CoBE",
        tracker => ((CobePitchTracker)tracker).CobePitchHz);

    public static readonly Curve ZcrPitch = new(
        "zcr_pitch_hz", CurveGroups.CobePitch, "ZCR pitch", "Hz", 1, "rough pitch from the zero crossings after multipass CoBE",
        tracker => ((CobePitchTracker)tracker).ZcrPitchHz);

    public static readonly Curve Loudness = new(
        HearingMeasure.Loudness.Name, CurveGroups.Loudness, "Loudness", "sone", 2, "ISO 532-1 loudness",
        tracker => ((HearingTracker)tracker).LoudnessSone);

    public static readonly Curve Sharpness =
        From(HearingMeasure.Sharpness, CurveGroups.Loudness, tracker => ((HearingTracker)tracker).SharpnessAcum);

    public static readonly Curve Roughness =
        From(HearingMeasure.Roughness, CurveGroups.Roughness, tracker => ((RoughnessTracker)tracker).RoughnessAsper);

    /// <summary>In the order of the output.</summary>
    public static IReadOnlyList<Curve> All { get; } =
        [Cobe, Ebf, Balance, Brightness, Centroid, Pitch, CobePitch, ZcrPitch, Loudness, Sharpness, Roughness];

    /// <summary>Frequencies are averaged and drawn on a logarithmic scale.</summary>
    public bool IsFrequency => Unit == "Hz";

    public static Curve[] Of(CurveGroups groups) => [.. All.Where(curve => (groups & curve.Group) != 0)];

    public Tracker CreateTracker(AudioFormat format, TrackerOptions? options) => Group switch
    {
        CurveGroups.Cobe => new CobeTracker(format.SampleRate, format.Channels, options),
        CurveGroups.Balance => new BalanceTracker(format.SampleRate, format.Channels, options),
        CurveGroups.Brightness => new BrightnessTracker(format.SampleRate, format.Channels, options),
        CurveGroups.Pitch => new PitchTracker(format.SampleRate, format.Channels, options),
        CurveGroups.Loudness => new HearingTracker(format.SampleRate, format.Channels, options),
        CurveGroups.Roughness => new RoughnessTracker(format.SampleRate, format.Channels, options),
        _ => new CobePitchTracker(format.SampleRate, format.Channels, options),
    };

    private static Curve From(Column column, CurveGroups group, Func<Tracker, double?> read) =>
        new(column.Name, group, column.Label, column.Unit, column.Decimals, column.Meaning, read);
}
