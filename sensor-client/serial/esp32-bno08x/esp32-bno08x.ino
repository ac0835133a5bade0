// An ESP32 with a BNO08x on I2C, for `beckon-sensor serial`. Needs the Adafruit BNO08x library.
// A switch between kSwitchPin and ground is optional.
#include <Adafruit_BNO08x.h>

constexpr uint32_t kPeriodMicros = 10000;
constexpr int kSwitchPin = 4;

Adafruit_BNO08x imu;
sh2_Gyroscope_t rotation = {};

void ask_for_reports() {
  imu.enableReport(SH2_ACCELEROMETER, kPeriodMicros);
  imu.enableReport(SH2_GYROSCOPE_CALIBRATED, kPeriodMicros);
}

void setup() {
  Serial.begin(115200);
  pinMode(kSwitchPin, INPUT_PULLUP);
  while (!imu.begin_I2C()) {
    Serial.println("No BNO08x answers; check the wiring");
    delay(1000);
  }
  ask_for_reports();
}

void loop() {
  if (imu.wasReset()) ask_for_reports();
  sh2_SensorValue_t report;
  if (!imu.getSensorEvent(&report)) return;
  if (report.sensorId == SH2_GYROSCOPE_CALIBRATED) rotation = report.un.gyroscope;
  if (report.sensorId != SH2_ACCELEROMETER) return;

  // Every line names its numbers, so Beckon can join at any moment. The units are m/s² and rad/s.
  const sh2_Accelerometer_t& a = report.un.accelerometer;
  Serial.printf("ms:%lu ax:%.2f ay:%.2f az:%.2f gx:%.3f gy:%.3f gz:%.3f switch:%d\n", millis(), a.x, a.y, a.z,
                rotation.x, rotation.y, rotation.z, digitalRead(kSwitchPin) == LOW);
}
