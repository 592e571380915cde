namespace Sheen;

/// <summary>The masking model inside Parker and Fenton's clarity score. Each has a scale of its own.</summary>
public enum ClarityModel
{
    /// <summary>MPEG-1 Psychoacoustic Model II for Layer II (the paper's L2PM), which followed its listeners best.</summary>
    Layer2,

    /// <summary>The model for Layer III, in 21 critical bands (L3PM).</summary>
    Layer3,

    /// <summary>Layer III's thresholds in Layer II's 32 equally wide bands (the modified L3PM).</summary>
    Layer3Linear,
}
