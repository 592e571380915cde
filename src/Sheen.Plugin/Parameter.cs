namespace Sheen.Plugin;

internal enum ParameterRole
{
    Control,
    Bypass,

    /// <summary>The plug-in sets it. It rests at its minimum when there is nothing to measure.</summary>
    Meter,
}

/// <summary>The one table of parameters, which all formats read.</summary>
/// <param name="Id">Its place in <see cref="All"/>. Saved projects hold it, so a new parameter goes last.</param>
/// <param name="Symbol">Its name for programs.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Role">Who sets it.</param>
/// <param name="Unit">Empty for a plain number.</param>
internal sealed record Parameter(int Id, string Symbol, string Name, ParameterRole Role, string Unit = "")
{
    public static readonly Parameter Amount = new(0, "amount", "Amount", ParameterRole.Control)
    {
        Default = Exciter.Bright,
        Marks = [("warm", Exciter.Warm), ("bright", Exciter.Bright), ("harsh", Exciter.Harsh)],
    };

    public static readonly Parameter Tilt = new(1, "tilt", "Tilt", ParameterRole.Control, "dB/oct") { Min = -6, Max = 6 };

    public static readonly Parameter Mix = new(2, "mix", "Mix", ParameterRole.Control) { Default = 1 };

    public static readonly Parameter Output =
        new(3, "output", "Output", ParameterRole.Control, "dB") { Min = -24, Max = 24, Format = "F1" };

    public static readonly Parameter Bypass = new(4, "bypass", "Bypass", ParameterRole.Bypass) { Marks = [("off", 0), ("on", 1)] };

    public static readonly Parameter Brightness = Meter(5, "brightness", "Brightness", "", -100, 100);

    public static readonly Parameter Ebf = Meter(6, "ebf", "EBF", "Hz", 20, 20_000);

    public static readonly Parameter Balance = Meter(7, "balance", "Balance", "Hz", 20, 20_000);

    public static readonly Parameter Warmth = Word(8, "warmth", "Warmth");

    public static readonly Parameter Harshness = Word(9, "harshness", "Harshness");

    public static readonly Parameter Depth = Word(10, "depth", "Depth");

    public static readonly Parameter[] All = [Amount, Tilt, Mix, Output, Bypass, Brightness, Ebf, Balance, Warmth, Harshness, Depth];

    public double Min { get; private init; }

    public double Max { get; private init; } = 1;

    public double Default { get; private init; }

    /// <summary>How its numbers are written.</summary>
    public string Format { get; private init; } = "F2";

    /// <summary>Values that have a name.</summary>
    public (string Label, double Value)[] Marks { get; private init; } = [];

    public static Parameter? WithId(uint id) => id < All.Length ? All[id] : null;

    /// <summary>The nearest value that it can take. Hosts do send values out of range, and NaN.</summary>
    public double Limit(double value) =>
        double.IsNaN(value) ? Default : Role == ParameterRole.Bypass ? (value >= 1 ? 1 : 0) : Math.Clamp(value, Min, Max);

    /// <summary>A value's place in the range, from 0 to 1. Frequencies are spread by octaves.</summary>
    public double ToShare(double value) =>
        Unit == "Hz" ? Math.Log(Limit(value) / Min, Max / Min) : (Limit(value) - Min) / (Max - Min);

    public double FromShare(double share) =>
        Limit(Role == ParameterRole.Bypass ? Math.Floor(2 * share)
            : Unit == "Hz" ? Min * Math.Pow(Max / Min, share)
            : Min + (share * (Max - Min)));

    private static Parameter Word(int id, string symbol, string name) =>
        new(id, symbol, name, ParameterRole.Control, "dB") { Min = -18, Max = 18, Format = "F1" };

    private static Parameter Meter(int id, string symbol, string name, string unit, double min, double max) =>
        new(id, symbol, name, ParameterRole.Meter, unit) { Min = min, Max = max, Default = min, Format = "F0" };
}
