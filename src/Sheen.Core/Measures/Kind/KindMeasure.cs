namespace Sheen;

/// <summary>What a sound is. Later releases may add more.</summary>
public enum SoundKind
{
    /// <summary>A bass drum.</summary>
    Kick,

    /// <summary>A snare drum.</summary>
    Snare,

    /// <summary>A hand clap.</summary>
    Clap,

    /// <summary>A hi-hat: closed, open or pedalled.</summary>
    HiHat,

    /// <summary>A crash, ride or splash.</summary>
    Cymbal,

    /// <summary>A tom.</summary>
    Tom,

    /// <summary>Any other hit, such as a rim, cowbell, shaker or hand drum.</summary>
    Percussion,

    /// <summary>A low note.</summary>
    Bass,

    /// <summary>A higher note, a chord or a phrase.</summary>
    Tone,

    /// <summary>A rhythm.</summary>
    Loop,

    /// <summary>None of these, or too unsure to say.</summary>
    Other,
}

/// <summary>The <c>kind</c> group.</summary>
internal sealed class KindMeasure(KindFeatures features) : IMeter
{
    /// <summary>With less confidence than this, an answer is a guess.</summary>
    public const double LeastConfidence = 0.4;

    /// <summary>The words for <see cref="SoundKind"/>.</summary>
    public static readonly string[] Kinds =
        ["kick", "snare", "clap", "hihat", "cymbal", "tom", "percussion", "bass", "tone", "loop", "other"];

    public static readonly Column Kind = new("kind", "Kind", "", 0, $"what the sound is, from its audio alone: {string.Join(", ", Kinds)}")
    {
        Words = Kinds,
        Priority = 8,
    };

    public static readonly Column Confidence =
        new("kind_confidence", "Confidence", "", 2, "the chance of the likeliest kind; under 0.4 the kind is other") { Priority = 2 };

    public static readonly Measure Declaration =
        new("kind", Measures.Kind, version: 1, [Kind, Confidence], pass => new KindMeasure(new KindFeatures(pass)));

    public static (SoundKind Kind, double Confidence) Decide(KindNetwork network, float[] features)
    {
        float[] chances = network.Chances(features);
        float confidence = Signal.Kernels.Peak(chances);
        return (confidence < LeastConfidence ? SoundKind.Other : (SoundKind)Array.IndexOf(chances, confidence), confidence);
    }

    public void Finish(Analysis analysis)
    {
        if (features.Finish() is not float[] values)
        {
            analysis.Explain(Cause.OutOfRange, HeardExcerpts.NothingHeard, Declaration.Columns);
            return;
        }

        (SoundKind kind, double confidence) = Decide(KindWeights.Network, values);
        (analysis[Kind], analysis[Confidence]) = ((int)kind, confidence);
    }
}

public sealed partial class Analysis
{
    /// <summary>What the sound is, judged from its audio alone. An unsure answer is <see cref="SoundKind.Other"/>.</summary>
    public SoundKind? Kind => (SoundKind?)this[KindMeasure.Kind];

    /// <summary>The chance, from 0 to 1, that the model gives the likeliest kind.</summary>
    public double? KindConfidence => this[KindMeasure.Confidence];
}
