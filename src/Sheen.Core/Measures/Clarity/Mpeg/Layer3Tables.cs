namespace Sheen.Clarity;

/// <summary>The figures of ISO/IEC 11172-3's Model II for Layer III's long blocks at 44.1 kHz, as its reference encoder has them.</summary>
internal static class Layer3Tables
{
    /// <summary>The first line of each partition, and the end of the last.</summary>
    public static ReadOnlySpan<int> PartitionEdges =>
    [
        0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 17, 19, 21, 23, 25, 27, 29, 31, 33, 35, 37, 39, 41, 44, 47, 50, 53,
        56, 59, 62, 66, 70, 74, 79, 84, 89, 95, 101, 108, 115, 122, 131, 140, 149, 159, 169, 180, 194, 208, 223, 243, 263, 284, 311,
        338, 374, 447, 465,
    ];

    /// <summary>Each partition's centre: bval.</summary>
    public static ReadOnlySpan<double> Bark =>
    [
        0, 0.431, 0.861, 1.292, 1.723, 2.153, 2.584, 3.015, 3.445, 3.876, 4.279, 4.67, 5.057, 5.416, 5.774, 6.422, 7.026, 7.609,
        8.168, 8.71, 9.207, 9.662, 10.099, 10.515, 10.917, 11.293, 11.652, 11.997, 12.394, 12.85, 13.277, 13.681, 14.062, 14.411,
        14.751, 15.119, 15.508, 15.883, 16.263, 16.654, 17.02, 17.374, 17.744, 18.104, 18.447, 18.782, 19.13, 19.487, 19.838,
        20.179, 20.51, 20.852, 21.196, 21.531, 21.87, 22.214, 22.558, 22.898, 23.232, 23.564, 23.897, 24.229, 24.442,
    ];

    /// <summary>minval.</summary>
    public static ReadOnlySpan<float> MinimumSnrDb =>
    [
        24.5f, 24.5f, 24.5f, 24.5f, 24.5f, 20f, 20f, 20f, 20f, 20f, 20f, 20f, 18f, 18f, 18f, 12f, 6f, 6f, 3f, 3f, 3f, 3f, 0f, 0f,
        0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f,
        0f, 0f, 0f, 0f, 0f, 0f, 0f, 0f,
    ];

    /// <summary>qthr.</summary>
    public static ReadOnlySpan<float> ThresholdInQuiet =>
    [
        4.532f, 4.532f, 4.532f, 0.904f, 0.904f, 0.09f, 0.09f, 0.029f, 0.029f, 0.029f, 0.009f, 0.009f, 0.009f, 0.009f, 0.009f,
        0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.018f, 0.027f, 0.027f,
        0.027f, 0.027f, 0.027f, 0.027f, 0.027f, 0.036f, 0.036f, 0.036f, 0.045f, 0.045f, 0.045f, 0.054f, 0.054f, 0.063f, 0.063f,
        0.063f, 0.081f, 0.081f, 0.081f, 0.18f, 0.18f, 0.198f, 0.4f, 0.4f, 0.429f, 1.808f, 1.808f, 1.898f, 24.416f, 24.416f, 32.554f,
        660.124f, 162.77f,
    ];

    /// <summary>Undoes the gain of the spreading function.</summary>
    public static ReadOnlySpan<float> Norm =>
    [
        0.951f, 0.7f, 0.681f, 0.675f, 0.667f, 0.665f, 0.664f, 0.664f, 0.664f, 0.655f, 0.616f, 0.597f, 0.578f, 0.541f, 0.575f,
        0.856f, 0.846f, 0.84f, 0.822f, 0.8f, 0.753f, 0.704f, 0.674f, 0.64f, 0.609f, 0.566f, 0.535f, 0.531f, 0.615f, 0.686f, 0.65f,
        0.612f, 0.567f, 0.52f, 0.513f, 0.557f, 0.584f, 0.57f, 0.579f, 0.585f, 0.548f, 0.536f, 0.55f, 0.532f, 0.504f, 0.496f, 0.517f,
        0.527f, 0.516f, 0.497f, 0.489f, 0.502f, 0.501f, 0.491f, 0.497f, 0.504f, 0.504f, 0.495f, 0.486f, 0.484f, 0.483f, 0.475f,
        0.515f,
    ];

    /// <summary>The partition that each scale-factor band starts in, which is also the one that the band below ends in.</summary>
    public static ReadOnlySpan<int> BandEdges =>
    [
        0, 4, 7, 11, 14, 17, 18, 21, 24, 27, 30, 33, 36, 40, 43, 46, 49, 52, 55, 57, 59, 61,
    ];

    /// <summary>A band's share of its first partition.</summary>
    public static ReadOnlySpan<float> FirstWeight =>
    [
        1f, 0.944f, 0.389f, 0.833f, 0.278f, 0.861f, 0.083f, 0.417f, 0.75f, 0.194f, 0.426f, 0.463f, 0.18f, 0.9f, 0.532f, 0.376f,
        0.55f, 0.448f, 0.597f, 0.357f, 0.278f,
    ];

    /// <summary>A band's share of its last partition.</summary>
    public static ReadOnlySpan<float> LastWeight =>
    [
        0.056f, 0.611f, 0.167f, 0.722f, 0.139f, 0.917f, 0.583f, 0.25f, 0.805f, 0.574f, 0.537f, 0.819f, 0.1f, 0.468f, 0.623f, 0.45f,
        0.552f, 0.403f, 0.643f, 0.722f, 0.96f,
    ];
}
