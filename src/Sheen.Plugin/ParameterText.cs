using System.Buffers.Text;
using System.Globalization;
using System.Text;
using System.Text.Unicode;

namespace Sheen.Plugin;

/// <summary>Values as people read and type them, in UTF-8. Hosts ask while audio runs, so nothing here allocates.</summary>
internal static class ParameterText
{
    /// <summary>Half of the last decimal that is shown.</summary>
    private const double MarkWidth = 0.005;

    /// <summary>The runtime builds its tables for writing and reading numbers on first use, which must not be while audio runs.</summary>
    public static void WarmUp()
    {
        Span<byte> text = stackalloc byte[32];
        if (!TryWrite(Parameter.Tilt, -1.5, text, out int length) || !TryRead(Parameter.Tilt, text[..length], out _))
        {
            throw new InvalidOperationException("A value could not be written and read back.");
        }
    }

    public static bool TryWrite(Parameter parameter, double value, Span<byte> text, out int length, bool withUnit = true)
    {
        value = parameter.Limit(value);
        foreach ((string label, double mark) in parameter.Marks)
        {
            if (Math.Abs(value - mark) < MarkWidth)
            {
                return Encoding.UTF8.TryGetBytes(label, text, out length);
            }
        }

        bool fits = value.TryFormat(text, out length, parameter.Format, CultureInfo.InvariantCulture);
        if (fits && withUnit && parameter.Unit.Length > 0)
        {
            fits = Utf8.TryWrite(text[length..], $" {parameter.Unit}", out int more);
            length += more;
        }

        return fits;
    }

    /// <summary>Takes a name such as "warm", or a number with or without its unit, with a decimal point or comma.</summary>
    public static bool TryRead(Parameter parameter, ReadOnlySpan<byte> text, out double value)
    {
        text = text[Ascii.Trim(text)];
        foreach ((string label, double mark) in parameter.Marks)
        {
            if (Ascii.EqualsIgnoreCase(text, label))
            {
                value = mark;
                return true;
            }
        }

        Span<byte> number = stackalloc byte[Math.Min(text.Length, 64)];
        text[..number.Length].Replace(number, (byte)',', (byte)'.');
        bool parsed = Utf8Parser.TryParse(number, out value, out int length) && double.IsFinite(value);
        ReadOnlySpan<byte> unit = text[length..][Ascii.Trim(text[length..])];
        value = parameter.Limit(value);
        return parsed && (unit.IsEmpty || Ascii.EqualsIgnoreCase(unit, parameter.Unit));
    }
}
