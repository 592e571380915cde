using System.Runtime.Intrinsics;
using Sheen.Signal;

namespace Sheen;

/// <summary>
/// The equaliser curve for more of a word: the mean curve that people taught for it in SocialEQ (Cartwright and Pardo, 2013), smoothed
/// into shelves and bells. It has a shape and no size: each section's gain is a share of an amount in dB.
/// </summary>
internal sealed record WordCurve(params WordCurve.Section[] Sections)
{
    public static readonly WordCurve Brilliance = new(new(Form.LowShelf, 400, -0.6), new(Form.HighShelf, 3500, 0.4));

    public static readonly WordCurve Warmth = new(new(Form.LowShelf, 450, 0.6), new(Form.HighShelf, 3500, -0.4));

    public static readonly WordCurve Harshness =
        new(new(Form.LowShelf, 130, -0.4), new(Form.Bell, 3300, 0.6), new(Form.HighShelf, 10_000, -0.4));

    /// <summary>For less harshness. Turned over, <see cref="Harshness"/> would lift the top, which widens a cymbal's spectrum.</summary>
    public static readonly WordCurve Taming = new(Harshness.Sections[..^1]);

    public static readonly WordCurve Depth = new(new(Form.LowShelf, 450, 0.6), new(Form.LowShelf, 150, 0.4));

    public enum Form
    {
        LowShelf,
        Bell,
        HighShelf,
    }

    /// <summary>A second-order section. Its frequency is a bell's centre, or where a shelf has half its gain.</summary>
    internal readonly record struct Section(Form Form, double Hz, double Share)
    {
        /// <summary>1/Q: a bell is about three octaves wide.</summary>
        private const double BellDamping = 2;

        /// <summary>How to set a <see cref="StateVariableFilter"/>, and how much to take of each of its outputs.</summary>
        /// <param name="warpedHz">From <see cref="StateVariableFilter.Tuning.Warp"/>.</param>
        /// <param name="amountDb">The whole curve's size.</param>
        public Setting For(double warpedHz, double amountDb)
        {
            const double Damping = StateVariableFilter.Tuning.Butterworth;
            double fourthRoot = Math.Exp(Share * amountDb * Math.Log(10) / 80), root = fourthRoot * fourthRoot, gain = root * root;
            return Form switch
            {
                Form.LowShelf => new(new(warpedHz / fourthRoot), gain, Damping * root, 1),
                Form.HighShelf => new(new(warpedHz * fourthRoot), 1, Damping * root, gain),
                _ => new(new(warpedHz, BellDamping / root), 1, BellDamping * root, 1),
            };
        }
    }

    internal readonly record struct Setting(StateVariableFilter.Tuning Tuning, double Low, double Band, double High)
    {
        public Vector128<double> Mix((Vector128<double> Low, Vector128<double> Band, Vector128<double> High) parts) =>
            (parts.Low * Low) + (parts.Band * Band) + (parts.High * High);
    }
}
