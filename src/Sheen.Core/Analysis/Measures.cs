namespace Sheen;

/// <summary>The groups of values that <see cref="Analyzer"/> can measure. Combine them with <c>|</c>.</summary>
[Flags]
public enum Measures
{
    /// <summary>Only the duration, rate and channels.</summary>
    None = 0,

    /// <summary>Perceived brightness, with its centroid and high ratio.</summary>
    Brightness = 1,

    /// <summary>Mix clarity.</summary>
    Clarity = 2,

    /// <summary>Integrated loudness and sample peak.</summary>
    Loudness = 4,

    /// <summary>Spread, roll-off, flatness, slope and the share above 1,500 Hz.</summary>
    Spectral = 8,

    /// <summary>The trackers' summaries: equivalent brightness frequency, balance frequency and pitch.</summary>
    Tracking = 16,

    /// <summary>The scales fitted to listeners: brilliance, warmth, harshness, depth and hardness.</summary>
    Words = 32,

    /// <summary>The standard models of hearing: loudness in sone, sharpness and roughness. They need a <see cref="Calibration"/>.</summary>
    Hearing = 64,

    /// <summary>True peak, loudness range, crest, clipping, stereo correlation and DC offset.</summary>
    Levels = 128,

    /// <summary>What the sound is, such as a kick or a loop, and how sure that is.</summary>
    Kind = 256,

    /// <summary>Brightness, clarity and loudness.</summary>
    Default = Brightness | Clarity | Loudness,

    /// <summary>The five groups of the first release. <see cref="Everything"/> takes in the later ones too.</summary>
    All = Default | Spectral | Tracking,

    /// <summary>Every group, including those that later releases add.</summary>
    Everything = -1,
}
