namespace Sheen.Plugin;

/// <summary>The factory presets, which all formats offer.</summary>
/// <param name="Key">Its name for programs. Saved projects may hold it.</param>
/// <param name="Name">Its name for people.</param>
/// <param name="Settings">The controls that leave their defaults.</param>
internal sealed record Preset(string Key, string Name, params (Parameter Control, double Value)[] Settings)
{
    public static readonly Preset[] All =
    [
        new("warm-voice", "Warm voice", (Parameter.Amount, 0.15), (Parameter.Mix, 0.6), (Parameter.Warmth, 2)),
        new("bright-lead", "Bright lead", (Parameter.Amount, 0.6), (Parameter.Mix, 0.8)),
        new("gritty-bass", "Gritty bass", (Parameter.Amount, 0.85), (Parameter.Mix, 0.4)),
        new("open-mix", "Open mix", (Parameter.Mix, 0), (Parameter.Tilt, 0.5)),
        new("smooth-mix", "Smooth mix", (Parameter.Mix, 0), (Parameter.Harshness, -4), (Parameter.Warmth, 1)),
        new("deep-drums", "Deep drums", (Parameter.Mix, 0), (Parameter.Depth, 5), (Parameter.Output, -3)),
    ];

    /// <summary>Sets every control. The bypass is the user's, and stays.</summary>
    public void ApplyTo(ParameterValues values)
    {
        foreach (Parameter parameter in Parameter.All)
        {
            if (parameter.Role == ParameterRole.Control)
            {
                values[parameter] = ValueOf(parameter);
            }
        }
    }

    public double ValueOf(Parameter parameter)
    {
        foreach ((Parameter control, double value) in Settings)
        {
            if (control.Id == parameter.Id)
            {
                return value;
            }
        }

        return parameter.Default;
    }
}
