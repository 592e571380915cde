using Sheen.Hearing;

namespace Sheen;

/// <summary>Time-varying loudness after ISO 532-1, and its sharpness after DIN 45692, with a new value each 2 ms.</summary>
/// <example>
/// <code>
/// var ear = new HearingTracker(48_000, options: new TrackerOptions { Calibration = new() { FullScaleDbSpl = 94 } });
/// ear.Process(block);
/// double? sone = ear.LoudnessSone;
/// </code>
/// </example>
public sealed class HearingTracker : Tracker
{
    private readonly ThirdOctaveBank bank;
    private readonly LoudnessOverTime loudness;

    /// <summary>Creates a tracker.</summary>
    /// <param name="sampleRate">In Hz, from 4,000 to 768,000.</param>
    /// <param name="channels">From 1 to 64. Their powers are averaged.</param>
    /// <param name="options">Only the calibration applies.</param>
    public HearingTracker(int sampleRate, int channels = 1, TrackerOptions? options = null)
        : base(sampleRate, channels, TrackerOptions.Ungated) // The model's own bands leave out an offset.
    {
        bank = new ThirdOctaveBank(sampleRate, channels);
        loudness = new LoudnessOverTime((options ?? TrackerOptions.Default).Calibration);
    }

    /// <inheritdoc/>
    public override int LatencyFrames => SampleRate / 60;

    /// <summary>In sone: a 1 kHz tone of 40 dB has 1, and silence 0. Null while a third octave is past the standard's 120 dB.</summary>
    public double? LoudnessSone => loudness.IsTooLoud ? null : loudness.Sone;

    /// <summary>In acum: a narrow noise of 60 dB at 1 kHz has 1. Null while nothing is heard, or past the standard's range.</summary>
    public double? SharpnessAcum => loudness.IsTooLoud ? null : LoudnessPattern.Sharpness(loudness.Pattern);

    /// <summary>The specific loudness in sone per Bark, at 0.1, 0.2 … 24 Bark. The next block overwrites it.</summary>
    public ReadOnlySpan<float> SpecificLoudness => loudness.Pattern;

    /// <inheritdoc/>
    public override void Reset()
    {
        bank.Reset();
        loudness.Reset();
    }

    private protected override void Track(ReadOnlySpan<float> samples, Span<float> curve)
    {
        for (int count; !samples.IsEmpty; samples = samples[count..])
        {
            count = Math.Min(samples.Length, bank.MaxFrames * Channels);
            for (ReadOnlySpan<float> rows = bank.Process(samples[..count]); !rows.IsEmpty; rows = rows[ThirdOctaveBank.RowLength..])
            {
                loudness.Step(rows);
            }
        }
    }
}
